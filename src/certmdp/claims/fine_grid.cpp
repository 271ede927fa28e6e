#include "certmdp/claims/fine_grid.hpp"

#include "certmdp/support/errors.hpp"

namespace certmdp {

Integer steps_above(const Ball& bound) {
  if (!bound.is_finite()) {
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
  return conditions.assume(evaluation.layout().state_count() <= kMostStates,
                           "it is checked on models of at most 64 states");
}

}  // namespace certmdp
