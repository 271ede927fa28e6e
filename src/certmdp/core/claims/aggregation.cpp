#include "certmdp/core/claims/statements.hpp"

namespace certmdp {
namespace {

/// Σ π λ·h of each action's ratio of rates over the mixed ratio. No jump may be lost.
Ball aggregation_terms(const Evaluation& evaluation, std::size_t state) {
  const Case& problem = evaluation.problem();
  return evaluation.baseline().policy_mean(state, [&](std::size_t pair) {
    Ball total;
    for_each_target(problem.baseline->jumps_of(pair), problem.perturbed->jumps_of(pair),
                    [&](std::size_t target, NumberId rate, NumberId perturbed) {
                      const Ball mixed_ratio = evaluation.dynamics().chain().rate(state, target) /
                                               evaluation.perturbed_dynamics().chain().rate(state, target);
                      total += divergence(evaluation.number(rate), evaluation.number(perturbed) * mixed_ratio);
                    });
    return total;
  });
}

}  // namespace

Claim aggregation_claim() {
  return {
      {"aggregation", "Lemma B.2", "Mixing the rates over the actions does not raise the entropy rate.",
       R"(\ell(\lambda^{\pi}, \tilde{\lambda}^{\pi})(s) \le \sum_a \pi(a | s) \, \ell(\lambda^a, \tilde{\lambda}^a)(s))"},
      needs::kPolicy,
      [](const Evaluation& evaluation, Conditions& conditions) {
        for (const std::size_t state : indices(evaluation.layout().state_count())) {
          const Ball mean_rate = evaluation.baseline().policy_mean(
              state, [&](std::size_t pair) { return evaluation.entropy_rate()[pair]; });
          if (!mean_rate.is_infinite()) {
            conditions.at_least("Σ π ℓ ≥ policy_entropy_rate", mean_rate, evaluation.policy_entropy_rate()[state],
                                aggregation_terms(evaluation, state));
          }
        }
      }};
}

}  // namespace certmdp
