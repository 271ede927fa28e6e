#include <algorithm>

#include "certmdp/core/claims/statements.hpp"
#include "certmdp/core/theory/values.hpp"

namespace certmdp {

Claim reward_duality_claim() {
  return {{"reward-duality", "Theorem 3.1",
           "For a policy of full support, the reward R* below has a constraint of exactly ε and attains reward_bound.",
           R"(R^{*} = R - \tau \log \frac{\pi}{\mu} - \varepsilon)"},
          needs::kValue | needs::kTau,
          [](const Evaluation& evaluation, Conditions& conditions) {
            const Baseline& baseline = evaluation.baseline();
            if (!conditions.assume(std::ranges::none_of(baseline.policy(), &Ball::is_zero),
                                   "the policy does not have full support")) {
              return;
            }
            const Ball tau = evaluation.tau();
            const Ball epsilon = evaluation.epsilon();
            const auto loss = [&](std::size_t pair) {
              return tau * log(baseline.policy()[pair] / baseline.reference(pair)) + epsilon;
            };
            conditions.equal("the constraint of R* is ε", reward_set_for(evaluation, loss).at(tau), epsilon);
            const Ball worst =
                baseline.expectation([&](std::size_t pair) { return baseline.reward(pair) - loss(pair); });
            conditions.equal("R* attains reward_bound", worst / evaluation.r(), reward_bound(evaluation, tau, epsilon));
          }};
}

}  // namespace certmdp
