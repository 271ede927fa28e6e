// The remark after Theorem 3.1: the regularized optimum is also optimal in the worst case.

#include <algorithm>

#include "certmdp/core/claims/statements.hpp"
#include "certmdp/core/theory/values.hpp"
#include "proofs_checks/errata/errata.hpp"

namespace certmdp {
namespace {

constexpr const char* kRemark = "the remark after Theorem 3.1";

/// Lagrange's bound on the policy's value over the positive rewards of its reward set. Any multiplier gives one.
Ball positive_floor(const Evaluation& evaluation, const Ball& multiplier) {
  const Baseline& baseline = evaluation.baseline();
  const Ball tau = evaluation.tau();
  const Ball least = evaluation.dynamics().average([&](std::size_t state) {
    // An action that is never taken can be given so large a reward that it costs the adversary nothing.
    return baseline.policy_mean(state, [&](std::size_t pair) {
      const Ball price = multiplier * baseline.reference(pair) / baseline.policy()[pair];
      const Ball reward = max(0, baseline.reward(pair) + tau * log(price / tau));
      return reward + price * exp((baseline.reward(pair) - reward) / tau);
    });
  });
  return (least - multiplier * exp(evaluation.epsilon() / tau)) / evaluation.r();
}

Ball best_positive_floor(const Evaluation& evaluation) {
  const Ball unconstrained = evaluation.tau() * exp(-evaluation.epsilon() / evaluation.tau());
  Balls floors;
  for (int step = -81; step < 20; step += 2) {
    floors.push_back(positive_floor(evaluation, unconstrained * exp(evaluation.enclose(Rational(step, 16)))));
  }
  return maximum(floors);
}

void state_optimal_with_positive_rewards(const Evaluation& evaluation, Conditions& conditions) {
  Case problem = evaluation.problem();
  problem.policy_kind = PolicyKind::optimal;
  const Evaluation optimal(problem, evaluation.precision());
  if (conditions.assume(decided(at_least(optimal.epsilon(), reward_set(optimal).at(optimal.tau()))),
                        "the perturbed rewards are not in the optimal policy's reward set")) {
    conditions.at_least("what the optimal policy earns on these rewards is at least this policy's worst case",
                        reward_only_value(optimal), best_positive_floor(evaluation));
  }
}

/// With reward-bound for the optimal policy, this makes R* and that policy a saddle point.
void state_saddle_point(const Evaluation& evaluation, Conditions& conditions) {
  const Baseline& baseline = evaluation.baseline();
  const Balls& values = baseline.optimal_state_value();
  Balls losses;
  for (const std::size_t state : indices(values.size())) {
    for (const Ball& gain : baseline.bellman().gains(values, state).values) {
      losses.push_back(gain - evaluation.r() * values[state] + evaluation.epsilon());
    }
  }
  const auto loss = [&](std::size_t pair) { return losses[pair]; };
  conditions.equal("R* is in this policy's reward set", reward_set_for(evaluation, loss).at(evaluation.tau()),
                   evaluation.epsilon());
  const Ball earned = baseline.expectation([&](std::size_t pair) { return baseline.reward(pair) - loss(pair); });
  conditions.equal("on R*, this policy earns what the optimal one is guaranteed", earned / evaluation.r(),
                   optimal_value(evaluation) - evaluation.epsilon() / evaluation.r());
}

Draft going_is_safer() {
  Draft draft = stay_or_go(3);
  draft.choices[0][0]->reward = 1;
  draft.choices[0][0]->policy = 0;
  draft.for_each_choice(
      [](std::size_t, std::size_t, Draft::Choice& choice) { choice.perturbed_reward = Rational(1, 1000); });
  draft.epsilon = Rational(7, 3);
  return draft;
}

}  // namespace

Erratum worst_case_erratum() {
  constexpr unsigned kNeeds = needs::kValue | needs::kOptimum | needs::kPositiveTau;
  return {
      {{"worst-case-optimal-positive", kRemark,
        "With every reward of every model positive, as §2 requires, no policy has a better worst case over its reward "
        "set than the regularized optimum has over its own.",
        R"(\inf_{\tilde{R} > 0} \tilde{J}(\pi^{*}) \ge \inf_{\tilde{R} > 0} \tilde{J}(\pi))"},
       kNeeds | needs::kPositiveRewards,
       state_optimal_with_positive_rewards},
      going_is_safer,
      "With r = τ = 1 and ε = 7/3, staying earns 1, and going earns 1 and leads at rate 1 to a state that earns 3 for "
      "ever. The optimal policy's set holds the rewards that are 0.001 everywhere. The policy that always goes earns "
      "more than 0.01 on all positive rewards of its own set.",
      "Lagrange's lower bound on the second policy's worst case.",
      "Theorem 3.1 itself. The remark is right whenever the theorem's condition for equality holds for the optimal "
      "policy, and so always if rewards may have any sign.",
      {{"worst-case-optimal", kRemark,
        "If the models include the rewards R* below, as they do when rewards may have any sign, the regularized "
        "optimum "
        "is optimal in the worst case: R* is in every policy's reward set, and on it every policy earns just what "
        "Theorem 3.1 guarantees to the optimum.",
        R"(R^{*} = R - \tau \log \frac{\pi^{*}}{\mu} - \varepsilon)"},
       kNeeds,
       state_saddle_point}};
}

}  // namespace certmdp
