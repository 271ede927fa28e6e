#include "certmdp/core/claims/fine_grid.hpp"

#include <algorithm>

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {

Integer steps_above(const Ball& bound) {
  constexpr long kMostDoublings = 20'000;
  if (bound.magnitude() > kMostDoublings) {
    throw Undecided("the number of steps is not bounded at this precision");
  }
  return Integer(1) << std::max(bound.magnitude(), 0L);
}

Ball fastest_exit(const Evaluation& evaluation) {
  Balls exits;
  for (const Dynamics* dynamics : {&evaluation.dynamics(), &evaluation.perturbed_dynamics()}) {
    for (const std::size_t state : indices(evaluation.layout().state_count())) {
      exits.push_back(dynamics->chain().exit_rate(state));
    }
  }
  return maximum(exits);
}

Ball expansion_constant(const Evaluation& evaluation) {
  const Ball slowest =
      min(minimum(evaluation.dynamics().chain().rates), minimum(evaluation.perturbed_dynamics().chain().rates));
  const Ball fastest = fastest_exit(evaluation);
  return fastest + fastest * fastest / (2 * slowest);
}

bool assume_few_states(const Evaluation& evaluation, Conditions& conditions) {
  constexpr std::size_t kMostStates = 64;
  constexpr long kWidestExponent = 1000;
  const auto is_ordinary = [](const Ball& rate) {
    if (rate.magnitude() > kWidestExponent && certain_digits(rate) == 0) {
      throw Undecided("a mixed rate is not known at this precision");
    }
    return std::abs(rate.magnitude()) <= kWidestExponent;
  };
  return conditions.assume(evaluation.layout().state_count() <= kMostStates,
                           "it is checked on models of at most 64 states") &&
         conditions.assume(std::ranges::all_of(evaluation.dynamics().chain().rates, is_ordinary) &&
                               std::ranges::all_of(evaluation.perturbed_dynamics().chain().rates, is_ordinary),
                           "it is checked where the mixed rates are between 1e-300 and 1e300");
}

}  // namespace certmdp
