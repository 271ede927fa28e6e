#include "certmdp/core/claims/statements.hpp"

namespace certmdp {

Claim path_entropy_claim() {
  return {
      {"path-entropy", "proof of Theorem 3.6",
       "The occupancies differ by no more than the paths do: r times their divergence is at most the mean "
       "policy_entropy_rate.",
       R"(r \, \mathrm{KL}(d \| \tilde{d}) \le \sum_s d(s) \, \ell(\lambda^{\pi}, \tilde{\lambda}^{\pi})(s))"},
      needs::kOccupancy,
      [](const Evaluation& evaluation, Conditions& conditions) {
        const Dynamics& dynamics = evaluation.dynamics();
        const Ball rate = dynamics.average([&](std::size_t state) { return evaluation.policy_entropy_rate()[state]; });
        if (conditions.assume(!rate.is_infinite(), "a jump is lost", "so the entropy rate is infinite")) {
          const Ball kl = dynamics.average([&](std::size_t state) { return evaluation.log_occupancy_ratio()[state]; });
          conditions.at_least("Σ d·policy_entropy_rate ≥ r KL(d‖d̃)", rate, evaluation.r() * kl,
                              evaluation.r() * mixed_path_term(evaluation));
        }
      }};
}

}  // namespace certmdp
