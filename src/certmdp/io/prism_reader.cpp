#include "certmdp/io/prism_reader.hpp"

#include <algorithm>

#include "certmdp/model/distribution.hpp"
#include "certmdp/support/limits.hpp"

namespace certmdp {
namespace {

/// Calls `header(words)` for the first line that is no comment, and `row(words)` for each later one. The header's last
/// number must count the rows, which shows a file that was cut short.
template <typename Header, typename Row>
void read_counted_rows(std::string_view text, Header header, Row row) {
  std::optional<std::size_t> promised;
  std::size_t rows = 0;
  for_each_line(text, [&](std::string_view line) {
    if (line.starts_with('#')) {
      return;
    }
    const std::vector<std::string_view> words = words_of(line);
    if (promised) {
      ++rows;
      row(words);
    } else if (words.size() == 2 || words.size() == 3) {
      promised = parse_index(words.back(), limits::kTransitions + 1, "the number of rows, which has a limit");
      header(words);
    } else {
      refuse("the first line must give the number of states, of choices for an MDP, and of rows");
    }
  });
  if (promised != rows) {
    refuse("{}", promised ? fmt::format("the first line promises {} rows, but the file has {}", *promised, rows)
                          : "the file is empty");
  }
}

/// From "# Transitions (CTMC)". Older versions of PRISM write no such line.
std::string_view declared_type(std::string_view text) {
  constexpr std::string_view kLead = "# Transitions (";
  const std::size_t start = text.find(kLead);
  const std::string_view rest = start == std::string_view::npos ? "" : text.substr(start + kLead.size());
  return rest.substr(0, rest.find_first_of(")\n"));
}

bool is_stochastic(const ExplicitModel& model) {
  return std::ranges::all_of(model.states, [](const auto& choices) {
    return !choices.empty() && within_rounding(choices.front().exit_rate(), 1);
  });
}

}  // namespace

PrismModel::PrismModel(std::string_view transitions, bool as_rates) {
  const std::string_view type = declared_type(transitions);
  if (!type.empty()) {
    require_continuous_time(type, as_rates);
  }
  read_counted_rows(
      transitions,
      [&](const Words& words) {
        has_choices_ = words.size() == 3;
        if (has_choices_ && type.empty()) {
          require_continuous_time("MDP", as_rates);
        }
        model_.states.resize(parse_state_count(words.front()));
      },
      [&](const Words& words) { add_transition(words); });
  if (type.empty() && !as_rates && is_stochastic(model_)) {
    refuse(
        "the file does not say what it is, and every row sums to 1 as in a discrete-time chain; --as-rates reads the "
        "numbers as rates");
  }
  for (auto& choices : model_.states) {
    choices.resize(std::max<std::size_t>(choices.size(), 1));
  }
}

void PrismModel::add_transition(const Words& words) {
  const std::size_t target_at = has_choices_ ? 2 : 1;
  if (words.size() < target_at + 2 || words.size() > target_at + 3) {
    refuse("a row is: state, {}next state, rate, and perhaps a label", has_choices_ ? "choice, " : "");
  }
  auto& choices = model_.states[parse_index(words[0], model_.states.size(), "the state")];
  const std::size_t choice = has_choices_ ? parse_index(words[1], choices.size() + 1, "the choice") : 0;
  choices.resize(std::max(choices.size(), choice + 1));
  const std::uint32_t target = parse_index(words[target_at], model_.states.size(), "the next state");
  choices[choice].jumps.emplace_back(target, parse_rate(words[target_at + 1]));
}

void PrismModel::add_labels(std::string_view text) {
  std::optional<std::string_view> initial_label;
  for_each_line(text, [&](std::string_view line) {
    if (line.starts_with('#')) {
      return;
    }
    const std::size_t colon = line.find(':');
    if (line.find('=') < colon) {
      for (const std::string_view word : words_of(line)) {
        initial_label = word.ends_with("=\"init\"") ? word.substr(0, word.find('=')) : initial_label;
      }
      return;
    }
    const std::uint32_t state = parse_index(line.substr(0, colon), model_.states.size(), "the state");
    const Words labels = words_of(line.substr(std::min(colon, line.size() - 1) + 1));
    if (std::ranges::find(labels, initial_label) != labels.end()) {
      model_.initial_states.push_back(state);
    }
  });
}

void PrismModel::add_rewards(std::string_view text) {
  model_.has_rewards = true;
  read_counted_rows(
      text,
      [&](const Words& words) {
        if (parse_state_count(words.front()) != model_.states.size()) {
          refuse("these rewards are for {} states, but the model has {}", excerpt(words.front()), model_.states.size());
        }
      },
      [&](const Words& words) { add_reward(words); });
}

void PrismModel::add_reward(const Words& words) {
  if (words.size() != 2 && words.size() != (has_choices_ ? 4 : 3)) {
    refuse("a row is: state, reward; or: state, {}next state, reward", has_choices_ ? "choice, " : "");
  }
  auto& choices = model_.states[parse_index(words[0], model_.states.size(), "the state")];
  const Rational reward = parse_rational(words.back());
  if (words.size() == 2) {
    std::ranges::for_each(choices, [&](ExplicitModel::Choice& choice) { choice.reward_rate += reward; });
    return;
  }
  ExplicitModel::Choice& choice = choices[has_choices_ ? parse_index(words[1], choices.size(), "the choice") : 0];
  const std::uint32_t target = parse_index(words[words.size() - 2], model_.states.size(), "the next state");
  const auto leads_there = [&](const auto& jump) { return jump.first == target; };
  if (std::ranges::none_of(choice.jumps, leads_there)) {
    refuse("the model has no jump from state {} to state {}", excerpt(words[0]), target);
  }
  for (const auto& jump : choice.jumps) {
    choice.reward_rate += leads_there(jump) ? reward * jump.second : 0;
  }
}

}  // namespace certmdp
