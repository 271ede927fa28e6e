#include "certmdp/core/claims/statements.hpp"
#include "certmdp/core/theory/values.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {
namespace {

/// τ KL(π‖π*) in one state; at τ = 0, the mean by which π's actions fall short of the best.
Ball regret_rate(const Evaluation& evaluation, std::size_t state) {
  const Baseline& baseline = evaluation.baseline();
  const Layout& layout = evaluation.layout();
  if (!evaluation.tau().is_zero()) {
    return evaluation.tau() * relative_entropy(layout.row(baseline.policy(), state),
                                               layout.row(baseline.optimal_policy().probabilities, state));
  }
  const Balls gains = baseline.bellman().gains(baseline.optimal_state_value(), state).values;
  const auto gain = [&](std::size_t pair) { return gains[pair - layout.first_pair[state]]; };
  return tilt_term(evaluation, state, gain, maximum(gains), 0);
}

}  // namespace

Claim soft_optimality_claim() {
  return {{"soft-optimality", "§2",
           "No policy's regularized_value exceeds optimal_value, and the gap is the policy's mean divergence from "
           "optimal_policy.",
           R"(J^{*} - J_{\tau}(\pi) = \frac{\tau}{r} \sum_s d(s) \, \mathrm{KL}(\pi \| \pi^{*})(s) \ge 0)"},
          needs::kValue | needs::kOptimum,
          [](const Evaluation& evaluation, Conditions& conditions) {
            const Ball regret =
                evaluation.dynamics().average([&](std::size_t state) { return regret_rate(evaluation, state); });
            if (!regret.is_finite()) {
              throw Undecided("the optimal policy is not resolved");
            }
            conditions.at_least("optimal_value ≥ regularized_value", optimal_value(evaluation),
                                regularized_value(evaluation, evaluation.tau()), regret / evaluation.r());
          }};
}

}  // namespace certmdp
