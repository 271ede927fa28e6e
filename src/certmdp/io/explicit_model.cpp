#include "certmdp/io/explicit_model.hpp"

#include <algorithm>
#include <cctype>
#include <set>

#include "certmdp/support/limits.hpp"

namespace certmdp {

Rational ExplicitModel::Choice::exit_rate() const {
  Rational total;
  for (const auto& jump : jumps) {
    total += jump.second;
  }
  return total;
}

CaseParts to_case_parts(const ExplicitModel& model) {
  CaseParts parts;
  const std::vector<ExplicitModel::Choice> stays(1);
  std::size_t actions = 1;
  std::vector<Jump> row;
  for (const std::size_t state : indices(model.states.size())) {
    const auto& choices = model.states[state].empty() ? stays : model.states[state];
    actions = std::max(actions, choices.size());
    for (const std::size_t action : indices(choices.size())) {
      row.clear();
      for (const auto& [target, rate] : choices[action].jumps) {
        row.push_back({target, parts.numbers.constant(rate)});
      }
      parts.layout.add_pair(action);
      parts.baseline.add_jumps(state, row, parts.numbers);
      if (model.has_rewards) {
        parts.baseline.rewards.push_back(parts.numbers.constant(choices[action].reward_rate));
      }
    }
    parts.layout.end_state();
  }
  if (actions * model.states.size() > limits::kPairs) {
    refuse("{} states with up to {} actions are more pairs than the limit of {}", model.states.size(), actions,
           limits::kPairs);
  }
  parts.layout.states = numbered_names(model.states.size());
  parts.layout.actions = numbered_names(actions);
  const std::set starts(model.initial_states.begin(), model.initial_states.end());
  for (const std::size_t state : starts) {
    parts.rest.initial.resize(model.states.size(), NumberPool::kZero);
    parts.rest.initial[state] = parts.numbers.constant(Rational(1) / starts.size());
  }
  if (starts.size() > 1) {
    parts.notices.push_back(
        fmt::format("the {} initial states get equal probabilities unless --initial is given", starts.size()));
  }
  return parts;
}

void require_continuous_time(std::string_view type, bool as_rates) {
  std::string name(type);
  std::ranges::transform(name, name.begin(), [](unsigned char letter) { return std::toupper(letter); });
  if (name == "MARKOV AUTOMATON" || name == "MA") {
    refuse("this is a Markov automaton, which holds an action for a whole stay; that is not the model of this program");
  }
  if (name != "CTMC" && name != "DTMC" && name != "MDP") {
    refuse("a model of type {} cannot be read; a CTMC can, and with --as-rates a DTMC or an MDP", excerpt(type));
  }
  if (name != "CTMC" && !as_rates) {
    refuse("this is a discrete-time {}, whose numbers are probabilities; --as-rates reads them as rates", name);
  }
}

Rational parse_rate(std::string_view text) {
  Rational rate = parse_rational(text);
  if (rate < 0) {
    refuse("the rate {} is negative", excerpt(text));
  }
  return rate;
}

std::uint32_t parse_index(std::string_view text, std::size_t count, std::string_view what) {
  return static_cast<std::uint32_t>(at_place(what, [&] { return parse_whole(text, 0, static_cast<long>(count) - 1); }));
}

std::size_t parse_state_count(std::string_view text) {
  return static_cast<std::size_t>(
      at_place("the number of states, which has a limit", [&] { return parse_whole(text, 1, limits::kStates); }));
}

std::vector<std::string_view> words_of(std::string_view line) {
  std::vector<std::string_view> words;
  while (!(line = trimmed(line)).empty()) {
    words.push_back(line.substr(0, line.find_first_of(" \t")));
    line.remove_prefix(words.back().size());
  }
  return words;
}

}  // namespace certmdp
