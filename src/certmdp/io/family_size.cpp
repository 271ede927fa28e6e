#include "certmdp/io/family_size.hpp"

#include "certmdp/support/limits.hpp"

namespace certmdp {
namespace {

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
  std::size_t count = 0;
  for (const std::size_t combination : indices(combinations)) {
    std::size_t rest = combination;
    for (const std::size_t variable : variables) {
      program.move_to(variable, variable + 1, rest % program.value_count(variable));
      rest /= program.value_count(variable);
    }
    count += program.holds(available, "available") && program.holds(guard, "when") ? 1 : 0;
  }
  return count * (scope.state_count() * scope.action_count() / combinations);
}

}  // namespace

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
      refuse("the model has more transitions than the limit of {}", limits::kTransitions);
    }
  }
}

}  // namespace certmdp
