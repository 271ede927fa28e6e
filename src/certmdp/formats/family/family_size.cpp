#include "certmdp/formats/family/family_size.hpp"

#include "certmdp/language/family/pair_count.hpp"
#include "certmdp/support/limits.hpp"

namespace certmdp {
namespace {

bool has_too_many_transitions(Scope& scope) {
  const Family& family = scope.family();
  const std::size_t pairs = scope.state_count() * scope.action_count();
  std::size_t counted = 0;
  std::size_t rules_left = family.transitions.size();
  for (const Family::Transition& transition : family.transitions) {
    if (counted > limits::kTransitions || counted + pairs * rules_left <= limits::kTransitions) {
      break;
    }
    --rules_left;
    counted += count_pairs(scope, {scope.compile_condition(family.exists), scope.compile_condition(family.available),
                                   scope.compile_condition(transition.when)});
  }
  return counted > limits::kTransitions;
}

}  // namespace

void require_size_limits(const Family& family, const ParameterValues& values, NumberPool numbers) {
  Scope scope(family, values, numbers, Scope::Reach::sizes);
  if (scope.reporting_faults([&] { return has_too_many_transitions(scope); })) {
    refuse("the model has more transitions than the limit of {}", limits::kTransitions);
  }
}

}  // namespace certmdp
