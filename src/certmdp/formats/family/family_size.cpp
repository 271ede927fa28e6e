#include "certmdp/formats/family/family_size.hpp"

#include <algorithm>

#include "certmdp/support/limits.hpp"

namespace certmdp {
namespace {

[[noreturn]] void refuse_transition_count() {
  refuse("the model has more transitions than the limit of {}", limits::kTransitions);
}

/// A faulty range counts as one value: the scope that lists it will say what is wrong.
Rational range_length(Scope& scope, const Family::Variable& variable) {
  if (!variable.from || !variable.to) {
    return variable.names.size() + variable.values.size();
  }
  try {
    const Rational length = variable.count ? scope.rational(*variable.count)
                                           : scope.rational(*variable.to) - scope.rational(*variable.from) + 1;
    return is_whole(length) && length > 0 ? length : 1;
  } catch (const InputError&) {
    return 1;
  }
}

std::size_t combination_count(Scope& scope, const std::vector<Family::Variable>& variables, std::size_t limit,
                              std::string_view what) {
  Rational count = 1;
  for (const Family::Variable& variable : variables) {
    count *= range_length(scope, variable);
    if (count > limit) {
      refuse("{}: the family has more {} than the limit of {}", variable.place, what, limit);
    }
  }
  return numerator(count).convert_to<std::size_t>();
}

/// Runs through the variables that the conditions depend on, and multiplies by the others.
std::size_t pairs_where(Scope& scope, StepId available, StepId guard) {
  Program& program = scope.program();
  const std::uint64_t used = program.variables_of(available) | program.variables_of(guard);
  std::vector<std::size_t> variables;
  std::size_t combinations = 1;
  for (const std::size_t variable : indices(scope.family().state.size() + scope.family().action.size())) {
    if (((used >> variable) & 1U) != 0) {
      variables.push_back(variable);
      combinations *= program.value_count(variable);
    }
  }
  const auto holds = [&](StepId condition) {
    const NumberId value = program.evaluate(condition);
    return value == NumberPool::kOne || (value != NumberPool::kZero && program.fixed_sign(value) != 0);
  };
  std::size_t count = 0;
  for (const std::size_t combination : indices(combinations)) {
    std::size_t rest = combination;
    for (const std::size_t variable : variables) {
      program.move_to(variable, variable + 1, rest % program.value_count(variable));
      rest /= program.value_count(variable);
    }
    count += holds(available) && holds(guard) ? 1 : 0;
  }
  return count * (scope.state_count() * scope.action_count() / combinations);
}

}  // namespace

void require_range_limits(const Family& family, const ParameterValues& values, NumberPool numbers) {
  Scope scope(family, values, numbers, Scope::Reach::parameters);
  const std::size_t states = combination_count(scope, family.state, limits::kStates, "states");
  const std::size_t actions = combination_count(scope, family.action, limits::kActions, "actions");
  if (states * actions > limits::kPairs) {
    refuse("{} states with {} actions are more pairs than the limit of {}", states, actions, limits::kPairs);
  }
  const auto unconditional = static_cast<std::size_t>(
      std::ranges::count_if(family.transitions, [](const Family::Transition& transition) { return !transition.when; }));
  if (unconditional * states * (family.available ? 1 : actions) > limits::kTransitions) {
    refuse_transition_count();
  }
}

void require_transition_limit(Scope& scope) {
  const Family& family = scope.family();
  const std::size_t pairs = scope.state_count() * scope.action_count();
  const auto compiled = [&](const std::optional<Formula>& condition) {
    return condition ? scope.compile(*condition) : scope.program().number(NumberPool::kOne);
  };
  std::size_t counted = 0;
  std::size_t rules_left = family.transitions.size();
  for (const Family::Transition& transition : family.transitions) {
    if (counted + pairs * rules_left <= limits::kTransitions) {
      return;
    }
    --rules_left;
    counted += scope.reporting_faults(
        [&] { return pairs_where(scope, compiled(family.available), compiled(transition.when)); });
    if (counted > limits::kTransitions) {
      refuse_transition_count();
    }
  }
}

}  // namespace certmdp
