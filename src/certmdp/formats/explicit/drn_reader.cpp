#include "certmdp/formats/explicit/drn_reader.hpp"

#include <algorithm>
#include <functional>
#include <map>

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/formats/explicit/drn_line.hpp"

namespace certmdp {
namespace {

/// Storm writes a blank after each name, so one blank too many is a model without a name. An editor may add blanks
/// too: `count`, the length of a list of rewards, tells the two apart. PRISM writes blanks only between names.
std::vector<std::string> reward_model_names(std::string_view line, std::size_t count, bool is_from_prism) {
  const std::vector<std::string_view> words = words_of(line);
  if (count == words.size()) {
    return {words.begin(), words.end()};
  }
  if (words.empty() && count == 1) {
    return {""};
  }
  std::vector<std::string> names =
      split(line.substr(0, line.size() - (line.ends_with(' ') && !is_from_prism ? 1 : 0)), ' ');
  if (names.size() != count || count != words.size() + 1) {
    refuse(
        "the rewards must be {} in square brackets, one for each reward model, with decimal points; a reward model "
        "without a name shows as exactly one blank too many under @reward_models",
        std::max<std::size_t>(words.size(), 1));
  }
  return names;
}

class DrnReader {
 public:
  DrnReader(std::optional<std::string> reward_model, bool as_rates)
      : wanted_rewards_(std::move(reward_model)), as_rates_(as_rates) {}

  void read_line(const TextLine& line) {
    if (line.text.starts_with("//")) {
      is_from_prism_ = is_from_prism_ || in_lower_case(trimmed(line.text.substr(2))).starts_with("exported by prism");
      return;
    }
    std::string_view rest = line.text;
    if (!in_model_) {
      read_header(line);
    } else if (const std::string_view kind = take_word(rest); kind == "state") {
      read_state(split_drn_line(rest));
    } else if (kind == "action") {
      read_action(split_drn_line(rest));
    } else {
      read_jump(line.text);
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
    if (stated_choices_.value_or(choice_count_) != choice_count_) {
      refuse("@nr_choices is {}, but the file has {}", stated_choices_.value_or(0), choice_count_);
    }
    if (!model_.has_rewards) {
      choose_rewards(words_of(reward_names_).size());
    }
    if (is_from_prism_ && model_.has_rewards && in_lower_case(header_["type"]).ends_with("mc")) {
      question_jump_rewards();
    }
    return std::move(model_);
  }

 private:
  /// For a chain, PRISM writes the reward of a state's first jump as that of its action, and drops those of the others.
  /// So even a 0 says nothing of them, and only a file in which all are 0 is likely to have had none.
  void question_jump_rewards() {
    const auto branching = std::ranges::find_if(
        model_.states, [](const auto& choices) { return choices.size() == 1 && choices.front().jumps.size() > 1; });
    if (branching == model_.states.end()) {
      return;
    }
    constexpr std::string_view kCause = "PRISM's DRN export of a chain keeps the reward of only one jump of each state";
    constexpr std::string_view kCure =
        "export with `prism FILE -exportmodel model.all`, and read model.tra with --rewards for its .srew and .trew";
    if (has_action_rewards_) {
      refuse("{}, so those of state {} cannot be known; {}", kCause, branching - model_.states.begin(), kCure);
    }
    model_.notices.push_back(
        fmt::format("{}. Those are all 0, and the others were taken to be 0 too; if the model has rewards on jumps, {}",
                    kCause, kCure));
  }

  void read_header(const TextLine& line) {
    const std::string_view text = line.text;
    if (text == "@model") {
      begin_model();
    } else if (text.starts_with('@')) {
      const std::size_t colon = std::min(text.find(':'), text.size());
      section_ = trimmed(text.substr(1, colon - 1));
      if (!header_.emplace(section_, trimmed(text.substr(std::min(colon + 1, text.size())))).second) {
        refuse("@{} appears twice", excerpt(section_));
      }
    } else if (section_ == "parameters" || section_ == "placeholders") {
      refuse("the model has {}; export it with numbers in their place", section_);
    } else if (section_.empty() || !header_[section_].empty()) {
      refuse("\"{}\" belongs to no section of a DRN header", excerpt(text));
    } else {
      header_[section_] = section_ == "reward_models" ? line.as_written : text;
    }
    if (section_ == "type" && !header_[section_].empty()) {
      require_continuous_time(header_[section_], as_rates_);
    }
  }

  void begin_model() {
    if (header_["type"].empty() || !header_.contains("nr_states")) {
      refuse("@type and @nr_states must come before @model");
    }
    in_model_ = true;
    state_count_ = parse_state_count(header_["nr_states"]);
    if (header_.contains("nr_choices")) {
      stated_choices_ = parse_choice_count(header_["nr_choices"], state_count_);
    }
    reward_names_ = header_["reward_models"];
  }

  void choose_rewards(std::size_t count) {
    const std::vector<std::string> names = reward_model_names(reward_names_, count, is_from_prism_);
    if (is_from_prism_ && count > 1 && std::ranges::is_sorted(names, std::greater())) {
      model_.notices.emplace_back(
          "some versions of PRISM sort the names of the reward models in a DRN file, but not their numbers; --rewards "
          "picks the right one only if the model declares them in alphabetical order");
    }
    reward_count_ = count;
    if (!wanted_rewards_) {
      if (count > 1) {
        std::vector<std::string> shown = names;
        std::ranges::replace(shown, std::string(), std::string("''"));
        refuse("the file has several reward models; --rewards picks one of {}", printable(joined(shown, ", ")));
      }
      return;
    }
    const auto matches = std::ranges::count(names, *wanted_rewards_);
    if (matches == 0) {
      refuse("--rewards: there is no reward model \"{}\"; {}", excerpt(*wanted_rewards_),
             suggestion(*wanted_rewards_, names));
    }
    if (matches > 1) {
      refuse("--rewards: {} reward models are named \"{}\"", matches, excerpt(*wanted_rewards_));
    }
    reward_index_ = static_cast<std::size_t>(std::ranges::find(names, *wanted_rewards_) - names.begin());
  }

  /// The chosen entry of "[1, 0.5]", or 0 if the line has no such list.
  Rational reward_in(const DrnLine& line) {
    if (!line.rewards) {
      if (!reward_names_.empty() && !line.words.empty() && line.words.front().find('[') != std::string_view::npos) {
        refuse("if \"{}\" has rewards, put a blank before their bracket", excerpt(line.words.front()));
      }
      return 0;
    }
    if (trimmed(*line.rewards).empty() && reward_names_.empty() && !model_.has_rewards) {
      return 0;  // PRISM writes the brackets even if there is no reward model.
    }
    const auto count = static_cast<std::size_t>(std::ranges::count(*line.rewards, ',')) + 1;
    if (!std::exchange(model_.has_rewards, true)) {
      choose_rewards(count);
    }
    if (count != reward_count_) {
      refuse("the rewards must be {} in square brackets, one for each reward model, with decimal points",
             reward_count_);
    }
    return parse_rational(split(*line.rewards, ',')[reward_index_]);
  }

  void read_state(const DrnLine& line) {
    if (!model_.states.empty() && model_.states.back().empty()) {
      open_choice(0);  // A state without an action stays, and still earns its reward.
    }
    close_choice();
    const auto& words = line.words;
    if (words.empty() || parse_index(words[0], state_count_, "the state") != model_.states.size()) {
      refuse("state {} must come next", model_.states.size());
    }
    if (std::ranges::find(words, "init") != words.end()) {
      model_.initial_states.push_back(model_.states.size());
    }
    stated_exit_ =
        words.size() > 1 && words[1].starts_with('!') ? std::optional(parse_rate(words[1].substr(1))) : std::nullopt;
    state_reward_ = reward_in(line);
    model_.states.emplace_back();
  }

  void read_action(const DrnLine& line) {
    close_choice();
    if (model_.states.empty()) {
      refuse("an action must follow a state");
    }
    require_room(state_count_, model_.states.back().size() + 1);
    open_choice(reward_in(line));
    ++choice_count_;
  }

  void read_jump(std::string_view line) {
    const std::size_t colon = line.find(':');
    if (colon == std::string_view::npos || !action_reward_) {
      refuse(R"("{}" is not a state, an action, or "target : rate" under an action)", excerpt(line));
    }
    const std::uint32_t target = parse_index(line.substr(0, colon), state_count_, "the target");
    const std::string_view rate = line.substr(colon + 1);
    model_.states.back().back().jumps.emplace_back(target, parse_rate(trimmed(rate.substr(0, rate.find(" //")))));
  }

  void open_choice(Rational reward) {
    has_action_rewards_ = has_action_rewards_ || reward != 0;
    action_reward_ = std::move(reward);
    model_.states.back().emplace_back();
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
  bool is_from_prism_ = false;
  bool has_action_rewards_ = false;
  std::size_t state_count_ = 0;
  std::optional<std::size_t> stated_choices_;
  std::size_t choice_count_ = 0;
  /// The header's line, with all its blanks.
  std::string reward_names_;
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
  require_no_intervals(text);
  DrnReader reader(reward_model, as_rates);
  for_each_line(text, [&](const TextLine& line) { reader.read_line(line); });
  return reader.finish();
}

}  // namespace certmdp
