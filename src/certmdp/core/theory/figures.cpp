#include "certmdp/core/theory/figures.hpp"

#include "certmdp/core/theory/constraint.hpp"
#include "certmdp/core/theory/values.hpp"

namespace certmdp {

BaselineFigures<Ball> baseline_figures(const Evaluation& evaluation, const Ball& tau, bool with_logs) {
  const Baseline& baseline = evaluation.baseline();
  // KL is finite, so at τ = 0 no bound depends on it, nor on a tie that leaves it open.
  return {evaluation.r(), baseline.mean_reward(), with_logs ? baseline.mean_log_reward() : Ball::unknown(),
          tau.is_zero() ? Ball(0) : baseline.mean_kl()};
}

Figures<Ball> perturbed_figures(const Evaluation& evaluation, const std::vector<Rational>& taus) {
  Figures<Ball> figures{perturbed_value(evaluation), reward_only_value(evaluation), {}};
  const Constraint global = global_set(evaluation);
  const Constraint reward = reward_set(evaluation);
  for (const Rational& value : taus) {
    const Ball tau = evaluation.enclose(value);
    Balls by_state;
    for (const std::size_t state : indices(evaluation.layout().state_count())) {
      by_state.push_back(state_constraint(evaluation, state, tau));
    }
    const Ball local = evaluation.dynamics().average([&](std::size_t state) { return by_state[state]; });
    figures.constraints.push_back({local, global.at(tau), reward.at(tau), maximum(by_state)});
  }
  return figures;
}

}  // namespace certmdp
