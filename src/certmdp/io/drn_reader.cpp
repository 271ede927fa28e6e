#include "certmdp/io/drn_reader.hpp"

#include <algorithm>
#include <map>

#include "certmdp/numeric/decimal.hpp"

namespace certmdp {
namespace {

class DrnReader {
 public:
  DrnReader(std::optional<std::string> reward_model, bool as_rates)
      : wanted_rewards_(std::move(reward_model)), as_rates_(as_rates) {}

  void read_line(std::string_view line) {
    if (line.starts_with("//")) {
      return;
    }
    if (!in_model_) {
      read_header(line);
    } else if (const auto words = words_of(line); words.front() == "state") {
      read_state(line, words);
    } else if (words.front() == "action") {
      read_action(line);
    } else {
      read_jump(line);
    }
  }

  ExplicitModel finish() {
    if (!in_model_) {
      refuse("the file has no @model section");
    }
    close_choice();
    if (model_.states.size() != state_count_ || model_.states.back().empty()) {
      refuse("@nr_states is {}, but the file ends at state {}; it may be cut short", state_count_,
             model_.states.size());
    }
    if (header_.contains("nr_choices") && parse_rational(header_["nr_choices"]) != choice_count_) {
      refuse("@nr_choices is {}, but the file has {}", excerpt(header_["nr_choices"]), choice_count_);
    }
    return std::move(model_);
  }

 private:
  void read_header(std::string_view line) {
    if (line == "@model") {
      begin_model();
    } else if (line.starts_with('@')) {
      const std::size_t colon = std::min(line.find(':'), line.size());
      section_ = trimmed(line.substr(1, colon - 1));
      header_[section_] = trimmed(line.substr(std::min(colon + 1, line.size())));
      if (section_ == "type") {
        require_continuous_time(header_[section_], as_rates_);
      }
    } else if (section_ == "parameters" || section_ == "placeholders") {
      refuse("the model has {}; export it with numbers in their place", section_);
    } else if (section_.empty() || !header_[section_].empty()) {
      refuse("\"{}\" belongs to no section of a DRN header", excerpt(line));
    } else {
      header_[section_] = line;
    }
  }

  void begin_model() {
    if (!header_.contains("type") || !header_.contains("nr_states")) {
      refuse("@type and @nr_states must come before @model");
    }
    in_model_ = true;
    state_count_ = parse_state_count(header_["nr_states"]);
    const auto words = words_of(header_["reward_models"]);
    const std::vector<std::string> names(words.begin(), words.end());
    reward_count_ = names.size();
    reward_index_ =
        wanted_rewards_ ? static_cast<std::size_t>(std::ranges::find(names, *wanted_rewards_) - names.begin()) : 0;
    if (wanted_rewards_ && reward_index_ == names.size()) {
      refuse("--rewards: there is no reward model \"{}\"; {}", excerpt(*wanted_rewards_),
             suggestion(*wanted_rewards_, names));
    }
    if (!wanted_rewards_ && names.size() > 1) {
      refuse("the file has several reward models; --rewards picks one of {}", printable(joined(names, ", ")));
    }
  }

  /// The chosen entry of "[1, 0.5]", or 0 if the line has no such list.
  Rational reward_in(std::string_view line) {
    const std::size_t open = std::min(line.find(" ["), line.find("\t["));
    if (open == std::string_view::npos || line.find('"') < open) {
      return 0;
    }
    const std::size_t close = line.find(']', open);
    const std::vector<std::string> rewards = split(line.substr(open + 2, close - open - 2), ',');
    // One reward model may have an empty name.
    if (close == std::string_view::npos || rewards.size() != std::max<std::size_t>(reward_count_, 1)) {
      refuse("the rewards must be {} in square brackets, one for each reward model, with decimal points",
             std::max<std::size_t>(reward_count_, 1));
    }
    model_.has_rewards = true;
    return parse_rational(rewards[reward_index_]);
  }

  void read_state(std::string_view line, const std::vector<std::string_view>& words) {
    close_choice();
    if (words.size() < 2 || parse_index(words[1], state_count_, "the state") != model_.states.size()) {
      refuse("state {} must come next", model_.states.size());
    }
    if (std::ranges::find(words, "init") != words.end()) {
      model_.initial_states.push_back(model_.states.size());
    }
    stated_exit_ =
        words.size() > 2 && words[2].starts_with('!') ? std::optional(parse_rate(words[2].substr(1))) : std::nullopt;
    state_reward_ = reward_in(line);
    model_.states.emplace_back();
  }

  void read_action(std::string_view line) {
    close_choice();
    if (model_.states.empty()) {
      refuse("an action must follow a state");
    }
    action_reward_ = reward_in(line);
    model_.states.back().emplace_back();
    ++choice_count_;
  }

  void read_jump(std::string_view line) {
    const std::vector<std::string> parts = split(line, ':');
    if (parts.size() != 2 || !action_reward_) {
      refuse(R"("{}" is not a state, an action, or "target : rate" under an action)", excerpt(line));
    }
    const std::uint32_t target = parse_index(parts[0], state_count_, "the target");
    model_.states.back().back().jumps.emplace_back(target, parse_rate(parts[1]));
  }

  void close_choice() {
    if (!action_reward_) {
      return;
    }
    ExplicitModel::Choice& choice = model_.states.back().back();
    const Rational exit_rate = choice.exit_rate();
    // Storm prints six digits. A larger gap means that jumps are missing, or that the numbers are probabilities.
    if (stated_exit_ && abs(exit_rate - *stated_exit_) * 10'000 > *stated_exit_) {
      refuse("the rates of state {} sum to {}, but its exit rate is given as {}", model_.states.size() - 1,
             excerpt(to_string(exit_rate)), excerpt(to_string(*stated_exit_)));
    }
    choice.reward_rate = state_reward_ + *action_reward_ * exit_rate;
    action_reward_.reset();
  }

  std::optional<std::string> wanted_rewards_;
  bool as_rates_;
  std::map<std::string, std::string> header_;
  std::string section_;
  bool in_model_ = false;
  std::size_t state_count_ = 0;
  std::size_t choice_count_ = 0;
  std::size_t reward_count_ = 0;
  std::size_t reward_index_ = 0;
  std::optional<Rational> stated_exit_;
  Rational state_reward_;
  /// Set while an action is open.
  std::optional<Rational> action_reward_;
  ExplicitModel model_;
};

}  // namespace

ExplicitModel read_drn(std::string_view text, const std::optional<std::string>& reward_model, bool as_rates) {
  DrnReader reader(reward_model, as_rates);
  for_each_line(text, [&](std::string_view line) { reader.read_line(line); });
  return reader.finish();
}

}  // namespace certmdp
