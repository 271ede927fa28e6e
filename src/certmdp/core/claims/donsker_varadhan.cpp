#include <algorithm>

#include "certmdp/core/claims/statements.hpp"

namespace certmdp {
namespace {

void state_donsker_varadhan(const Evaluation& evaluation, Conditions& conditions) {
  const Baseline& baseline = evaluation.baseline();
  const Ball tau = evaluation.tau();
  const auto reward = [&](std::size_t pair) { return baseline.reward(pair); };
  const auto best_response = [&](std::size_t pair) {
    return tau * log(baseline.policy()[pair] / baseline.reference(pair)) + 3;
  };
  for (const std::size_t state : indices(evaluation.layout().state_count())) {
    const Ball penalty = tau * baseline.policy_kl()[state];
    const Ball level = soft_maximum(under_reference(evaluation, state, reward), tau);
    conditions.at_least("τ KL + smax(μ, R) ≥ Σ π R", penalty + level, baseline.policy_mean(state, reward),
                        tilt_term(evaluation, state, reward, level, tau));
    if (std::ranges::none_of(evaluation.layout().row(baseline.policy(), state), &Ball::is_zero)) {
      conditions.equal("equality at x = τ log(π/μ) + constant",
                       penalty + soft_maximum(under_reference(evaluation, state, best_response), tau),
                       baseline.policy_mean(state, best_response));
    }
  }
}

}  // namespace

Claim donsker_varadhan_claim() {
  return {{"donsker-varadhan", "Lemma B.3",
           "A mean under π is at most τ KL(π‖μ) plus the soft maximum under μ, with equality at "
           "x = τ log(π/μ) + constant. It is checked with the rewards as x.",
           R"(\sum_a \pi x \le \tau \mathrm{KL}(\pi \| \mu) + \tau \log \sum_a \mu \exp(x / \tau))"},
          needs::kPolicy | needs::kRewards | needs::kTau,
          state_donsker_varadhan};
}

}  // namespace certmdp
