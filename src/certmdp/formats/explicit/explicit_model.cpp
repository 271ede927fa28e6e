#include "certmdp/formats/explicit/explicit_model.hpp"

#include <algorithm>
#include <cctype>
#include <set>

#include "certmdp/support/limits.hpp"

namespace certmdp {
namespace {

[[noreturn]] void refuse_intervals() {
  refuse(
      "this is an interval model, and only single numbers can be read; export it with one value for each interval, or "
      "write the intervals as parameters of a family and give them to `certmdp sweep`");
}

}  // namespace

Rational ExplicitModel::Choice::exit_rate() const {
  Rational total;
  for (const auto& jump : jumps) {
    total += jump.second;
  }
  return total;
}

CaseParts to_case_parts(const ExplicitModel& model) {
  CaseParts parts;
  parts.notices = model.notices;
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
  if (name == "IDTMC" || name == "IMDP" || name == "IPOMDP" || name == "ICTMC") {
    refuse_intervals();
  }
  const bool is_discrete = name == "DTMC" || name == "MDP";
  if (name != "CTMC" && name != "CTMDP" && !is_discrete) {
    refuse("a model of type {} cannot be read; a CTMC or a CTMDP can, and with --as-rates a DTMC or an MDP",
           excerpt(type));
  }
  if (is_discrete && !as_rates) {
    refuse("this is a discrete-time {}, whose numbers are probabilities; --as-rates reads them as rates", name);
  }
}

void require_no_intervals(std::string_view text) {
  constexpr std::size_t kLinesSearched = 100;
  for (const std::string_view line : opening_lines(text, kLinesSearched)) {
    const std::string_view bracket = line.substr(std::min(line.find(" ["), line.size()));
    const bool has_interval =
        starts_with_digit(line) && bracket.find(',') != std::string_view::npos && starts_with_digit(bracket.substr(2));
    if (has_interval || (line.starts_with("@value_type") && line.ends_with("interval"))) {
      refuse_intervals();
    }
  }
}

void require_room(std::size_t states, std::size_t actions) {
  if (actions > limits::kActions) {
    refuse("a state has more actions than the limit of {}", limits::kActions);
  }
  if (states * actions > limits::kPairs) {
    refuse("{} states with up to {} actions are more pairs than the limit of {}", states, actions, limits::kPairs);
  }
}

Rational parse_rate(std::string_view text) {
  if (text.starts_with('[')) {
    refuse_intervals();
  }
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

std::size_t parse_choice_count(std::string_view text, std::size_t states) {
  const std::size_t choices = parse_index(text, limits::kPairs + 1, "the number of choices, which has a limit");
  require_room(states, (choices + states - 1) / states);
  return choices;
}

}  // namespace certmdp
