#include "certmdp/core/theory/values.hpp"

#include "certmdp/core/solve/horizon.hpp"
#include "certmdp/core/theory/figures.hpp"

namespace certmdp {

Ball value(const Evaluation& evaluation) { return evaluation.baseline().mean_reward() / evaluation.r(); }

Ball perturbed_value(const Evaluation& evaluation) {
  if (evaluation.keeps_dynamics()) {
    return reward_only_value(evaluation);
  }
  return evaluation.once([](const Evaluation& own) {
    const auto reward = [&](std::size_t pair) { return own.perturbed_reward(pair); };
    const auto earned = [&](std::size_t state) { return own.baseline().policy_mean(state, reward); };
    return own.perturbed_dynamics().average(earned) / own.r();
  });
}

Ball reward_only_value(const Evaluation& evaluation) {
  if (keeps_rewards(evaluation.problem())) {
    return value(evaluation);
  }
  return evaluation.once([](const Evaluation& own) {
    return own.baseline().expectation([&](std::size_t pair) { return own.perturbed_reward(pair); }) / own.r();
  });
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
  return evaluation.once([](const Evaluation& own) {
    const Ball states = own.enclose(own.layout().state_count());
    return own.dynamics().average([&](std::size_t state) { return log(own.dynamics().occupancy()[state] * states); });
  });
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
