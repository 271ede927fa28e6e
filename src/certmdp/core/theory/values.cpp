#include "certmdp/core/theory/values.hpp"

#include "certmdp/core/solve/horizon.hpp"
#include "certmdp/core/theory/figures.hpp"

namespace certmdp {

Ball value(const Evaluation& evaluation) { return evaluation.baseline().mean_reward() / evaluation.r(); }

Ball perturbed_value(const Evaluation& evaluation) {
  if (evaluation.keeps_dynamics()) {
    return reward_only_value(evaluation);
  }
  const auto reward = [&](std::size_t pair) { return evaluation.perturbed_reward(pair); };
  return evaluation.perturbed_dynamics().average([&](std::size_t state) {
    return evaluation.baseline().policy_mean(state, reward);
  }) / evaluation.r();
}

Ball reward_only_value(const Evaluation& evaluation) {
  if (keeps_rewards(evaluation.problem())) {
    return value(evaluation);
  }
  return evaluation.baseline().expectation([&](std::size_t pair) { return evaluation.perturbed_reward(pair); }) /
         evaluation.r();
}

Ball regularized_value(const Evaluation& evaluation, const Ball& tau) {
  return baseline_figures(evaluation, tau, false).reward_bound(tau, 0);
}

Ball optimal_value(const Evaluation& evaluation) { return evaluation.baseline().optimal_value(); }

Ball least_possible_value(const Evaluation& evaluation) {
  Ball least = Ball::infinity();
  for (const std::size_t pair : indices(evaluation.layout().pair_count())) {
    least = min(least, evaluation.perturbed_reward(pair));
  }
  return least / evaluation.r();
}

Ball horizon_value(const Evaluation& evaluation, const Ball& horizon) {
  if (horizon.is_zero()) {
    return 0;
  }
  const Baseline& baseline = evaluation.baseline();
  Balls rewards;
  for (const std::size_t state : indices(evaluation.layout().state_count())) {
    rewards.push_back(baseline.policy_mean(state, [&](std::size_t pair) { return baseline.reward(pair); }));
  }
  return total_reward(evaluation.dynamics().chain(), baseline.initial(), rewards, horizon);
}

Ball occupancy_kl(const Evaluation& evaluation) {
  const Ball states = evaluation.enclose(evaluation.layout().state_count());
  return evaluation.dynamics().average(
      [&](std::size_t state) { return log(evaluation.dynamics().occupancy()[state] * states); });
}

Ball reward_bound(const Evaluation& evaluation, const Ball& tau, const Ball& epsilon) {
  return baseline_figures(evaluation, tau, false).reward_bound(tau, epsilon);
}

Ball global_bound(const Evaluation& evaluation, const Ball& tau, const Ball& epsilon) {
  return baseline_figures(evaluation, tau).global_bound(tau, epsilon);
}

Ball local_bound(const Evaluation& evaluation, const Ball& tau, const Ball& epsilon) {
  return baseline_figures(evaluation, tau).local_bound(tau, epsilon);
}

Ball uniform_bound(const Evaluation& evaluation, const Ball& tau, const Ball& epsilon) {
  return global_bound(evaluation, tau, epsilon + tau * occupancy_kl(evaluation));
}

}  // namespace certmdp
