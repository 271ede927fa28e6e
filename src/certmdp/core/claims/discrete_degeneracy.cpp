#include "certmdp/core/claims/fine_grid.hpp"
#include "certmdp/core/claims/statements.hpp"
#include "certmdp/core/theory/discrete_time.hpp"

namespace certmdp {
namespace {

/// Once ΛΔ ≤ κ/8, with κ = min(1, λ/Λ), a step in `start` costs at least log(1 + κ/2) and its floor is at least
/// √(λΔ); and the chain spends at least N·ρ/(1 + exit rate) of its steps there.
void state_growth(const Evaluation& evaluation, std::size_t start, Conditions& conditions) {
  const Chain& chain = evaluation.dynamics().chain();
  const Ball rate = chain.rates[chain.first[start]];
  const Ball fastest = fastest_exit(evaluation);
  const Ball kappa = rate / fastest;
  const Ball presence = evaluation.baseline().initial()[start] / (1 + chain.exit_rate(start));
  const Ball budget = max(evaluation.epsilon(), 1);
  const Integer fine = steps_above(8 * fastest / kappa);
  const Integer emptying = steps_above(max(8 * fastest / kappa, 2 * pow(budget / presence, 2) / rate)) * 2;
  for (const Integer& steps : {fine, emptying}) {
    const DiscreteTime discrete(evaluation, steps);
    const Ball count = evaluation.enclose(Rational(steps));
    const Ball constraint = discrete.constraint();
    const Ball floor = discrete.floor();
    conditions.at_least("the constraint grows in proportion to N", constraint, count * presence * log1p(kappa / 2));
    conditions.at_least("the constraint is at least its floor", constraint, floor);
    conditions.at_least("the floor grows like √N", floor, presence * sqrt(rate * count));
    if (steps == emptying) {
      conditions.greater("the floor passes ε, so the set is empty", floor, budget);
    }
  }
}

void state_discrete_degeneracy(const Evaluation& evaluation, Conditions& conditions) {
  if (!assume_few_states(evaluation, conditions)) {
    return;
  }
  for (const std::size_t state : indices(evaluation.layout().state_count())) {
    if (!evaluation.baseline().initial()[state].is_zero() && !evaluation.dynamics().chain().edges(state).empty()) {
      state_growth(evaluation, state, conditions);
      return;
    }
  }
  conditions.assume(false, "the chain cannot leave any state that it starts in");
}

}  // namespace

Claim discrete_degeneracy_claim() {
  return {{"discrete-degeneracy", "Example 3.7",
           "If the chain can leave a state that it starts in, discrete_constraint grows in proportion to N, even "
           "without a perturbation. No perturbed model goes below discrete_floor, which grows like √N, so the "
           "discrete-time set becomes empty.",
           R"(\Phi_N \ge K_1 N, \quad \Phi_N \ge \mathrm{floor}_N \ge K_2 \sqrt{N})"},
          needs::kPolicy | needs::kInitial,
          state_discrete_degeneracy,
          nullptr,
          true};
}

}  // namespace certmdp
