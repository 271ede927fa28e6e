#include "certmdp/core/theory/slack_terms.hpp"

#include "certmdp/core/theory/constraint.hpp"
#include "certmdp/core/theory/values.hpp"

namespace certmdp {
namespace {

/// The path term, given the divergence of each state's flows. `inverse_gain` is 1/g, and 0 where d is 0.
template <typename Flows>
Ball path_from(const Evaluation& evaluation, Flows flows) {
  const Balls& d = evaluation.dynamics().occupancy();
  const Balls& perturbed_d = evaluation.perturbed_dynamics().occupancy();
  Balls inverse_gain;
  for (const std::size_t state : indices(d.size())) {
    inverse_gain.push_back(d[state].is_zero() ? Ball(0) : d[state] / perturbed_d[state]);
  }
  Ball starts;
  Ball jumps;
  for (const std::size_t state : indices(d.size())) {
    const Ball& start = evaluation.baseline().initial()[state];
    starts += divergence(start, start * inverse_gain[state]);
    flows(state, [&](std::size_t target, const Ball& rate, const Ball& perturbed_rate) {
      jumps += divergence(d[state] * rate, perturbed_d[state] * perturbed_rate * inverse_gain[target]);
    });
  }
  return starts + jumps / evaluation.r();
}

/// The tilt of the occupancy cost f, with a level that may depend on the state.
Ball occupancy_tilt(const Evaluation& evaluation, const Ball& tau, const std::function<Ball(std::size_t)>& level) {
  return evaluation.dynamics().average([&](std::size_t state) {
    const auto cost = [&](std::size_t pair) { return evaluation.occupancy_cost(state, pair); };
    return tilt_term(evaluation, state, cost, level(state), tau);
  });
}

}  // namespace

Ball jensen_term(const Evaluation& evaluation) {
  const Ball mean_reward = evaluation.r() * perturbed_value(evaluation);
  Ball total;
  for (const std::size_t state : indices(evaluation.layout().state_count())) {
    const Ball& d = evaluation.dynamics().occupancy()[state];
    const Ball& perturbed_d = evaluation.perturbed_dynamics().occupancy()[state];
    total += evaluation.baseline().policy_mean(state, [&](std::size_t pair) {
      return divergence(d, perturbed_d * evaluation.perturbed_reward(pair) / mean_reward);
    });
  }
  return total;
}

Ball path_term(const Evaluation& evaluation) {
  return path_from(evaluation, [&](std::size_t state, const auto& add_flow) {
    for (const std::size_t pair : evaluation.layout().pairs(state)) {
      const Ball& share = evaluation.baseline().possible_policy()[pair];
      if (share.is_zero()) {
        continue;
      }
      for_each_target(evaluation.problem().baseline->jumps_of(pair), evaluation.problem().perturbed->jumps_of(pair),
                      [&](std::size_t target, NumberId rate, NumberId perturbed) {
                        add_flow(target, share * evaluation.number(rate), share * evaluation.number(perturbed));
                      });
    }
  });
}

Ball mixed_path_term(const Evaluation& evaluation) {
  return path_from(evaluation, [&](std::size_t state, const auto& add_flow) {
    for_each_target(evaluation.dynamics().chain(), evaluation.perturbed_dynamics().chain(), state, add_flow);
  });
}

Ball tilt_term(const Evaluation& evaluation, std::size_t state, const std::function<Ball(std::size_t pair)>& x,
               const Ball& level, const Ball& tau) {
  const Baseline& baseline = evaluation.baseline();
  if (tau.is_zero()) {
    return baseline.policy_mean(state, [&](std::size_t pair) { return level - x(pair); });
  }
  Ball total;
  std::optional<Ball> last_x;
  Ball tilt;
  for (const std::size_t pair : evaluation.layout().pairs(state)) {
    if (Ball own = x(pair); !last_x || !is_same_interval(own, *last_x)) {
      tilt = exp((own - level) / tau);
      last_x = std::move(own);
    }
    total += divergence(baseline.policy()[pair], baseline.reference(pair) * tilt);
  }
  return tau * total;
}

SlackTerms reward_slack(const Evaluation& evaluation, const Ball& tau, const Ball& constraint) {
  const auto loss = [&](std::size_t pair) { return evaluation.reward_loss(pair); };
  const Ball tilt = evaluation.dynamics().average(
      [&](std::size_t state) { return tilt_term(evaluation, state, loss, constraint, tau); });
  return {0, 0, tilt / evaluation.r()};
}

SlackTerms global_slack(const Evaluation& evaluation, const Ball& tau, const Ball& constraint) {
  return {evaluation.once(jensen_term), 0, occupancy_tilt(evaluation, tau, [&](std::size_t) { return constraint; })};
}

SlackTerms local_slack(const Evaluation& evaluation, const Ball& tau, const Ball& /*constraint*/) {
  const auto cost = [&](std::size_t pair) { return evaluation.perturbation_cost()[pair]; };
  const Ball tilt = evaluation.dynamics().average([&](std::size_t state) {
    return tilt_term(evaluation, state, cost, state_constraint(evaluation, state, tau), tau);
  });
  return {evaluation.once(jensen_term), path_term(evaluation), tilt / evaluation.r()};
}

SlackTerms uniform_slack(const Evaluation& evaluation, const Ball& tau, const Ball& constraint) {
  // The weight 1/(|S||A|) is d(s)·μ divided by d(s)|S|, which moves the level.
  const Ball states = evaluation.enclose(evaluation.layout().state_count());
  return {evaluation.once(jensen_term), 0, occupancy_tilt(evaluation, tau, [&](std::size_t state) {
            return constraint + tau * log(evaluation.dynamics().occupancy()[state] * states);
          })};
}

}  // namespace certmdp
