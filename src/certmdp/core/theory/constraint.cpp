#include "certmdp/core/theory/constraint.hpp"

namespace certmdp {
namespace {

using PairFunction = std::function<Ball(std::size_t state, std::size_t pair)>;

/// Where no pair has a cost, an open tie of the policy does not matter.
Constraint costless() { return {{Ball(1)}, {Weighted{{Ball(1)}, {Ball(0)}}}}; }

/// One group over the pairs of the visited states.
Constraint over_visited_pairs(const Evaluation& evaluation, const PairFunction& weight, const PairFunction& x) {
  Constraint constraint{{Ball(1)}, {Weighted()}};
  for (const std::size_t state : indices(evaluation.layout().state_count())) {
    if (evaluation.dynamics().visits(state)) {
      for (const std::size_t pair : evaluation.layout().pairs(state)) {
        constraint.groups.front().add(weight(state, pair), x(state, pair));
      }
    }
  }
  return constraint;
}

PairFunction occupied_reference(const Evaluation& evaluation) {
  return [&](std::size_t state, std::size_t pair) {
    return evaluation.dynamics().occupancy()[state] * evaluation.baseline().reference(pair);
  };
}

PairFunction occupancy_costs(const Evaluation& evaluation) {
  return [&](std::size_t state, std::size_t pair) { return evaluation.occupancy_cost(state, pair); };
}

Weighted local_costs(const Evaluation& evaluation, std::size_t state) {
  return under_reference(evaluation, state, [&](std::size_t pair) { return evaluation.perturbation_cost()[pair]; });
}

}  // namespace

Ball Constraint::average(const std::function<Ball(const Weighted& group)>& x) const {
  Weighted terms{weights, {}};
  for (const Weighted& group : groups) {
    terms.values.push_back(x(group));
  }
  return mean(terms);
}

Ball Constraint::at(const Ball& tau) const {
  return average([&](const Weighted& group) { return soft_maximum(group, tau); }) + tau * log_mass;
}

Ball Constraint::mean_limit() const {
  const Ball limit = average(mean);
  return log_mass.is_zero() || limit.is_infinite() ? limit : Ball::infinity() * log_mass;
}

Ball Constraint::slope(const Ball& tau) const {
  return log_mass - average([&](const Weighted& group) { return relative_entropy(tilted(group, tau), group.weights); });
}

Constraint reward_set(const Evaluation& evaluation) {
  if (evaluation.baseline().has_open_tie() && keeps_rewards(evaluation.problem())) {
    return costless();
  }
  return reward_set_for(evaluation, [&](std::size_t pair) { return evaluation.reward_loss(pair); });
}

Constraint reward_set_for(const Evaluation& evaluation, const std::function<Ball(std::size_t pair)>& loss) {
  return over_visited_pairs(evaluation, occupied_reference(evaluation),
                            [&](std::size_t, std::size_t pair) { return loss(pair); });
}

Constraint global_set(const Evaluation& evaluation) {
  if (evaluation.baseline().has_open_tie() && keeps_rewards(evaluation.problem()) && evaluation.keeps_dynamics()) {
    return costless();
  }
  return over_visited_pairs(evaluation, occupied_reference(evaluation), occupancy_costs(evaluation));
}

Constraint local_set(const Evaluation& evaluation) {
  if (evaluation.baseline().has_open_tie() && keeps_rewards(evaluation.problem()) &&
      keeps_rates(evaluation.problem())) {
    return costless();
  }
  Constraint constraint;
  for (const std::size_t state : indices(evaluation.layout().state_count())) {
    if (evaluation.dynamics().visits(state)) {
      constraint.weights.push_back(evaluation.dynamics().occupancy()[state]);
      constraint.groups.push_back(local_costs(evaluation, state));
    }
  }
  return constraint;
}

Constraint uniform_set(const Evaluation& evaluation) {
  Constraint visited = over_visited_pairs(
      evaluation, [](std::size_t, std::size_t) { return Ball(); }, occupancy_costs(evaluation));
  Balls& weights = visited.groups.front().weights;
  weights.assign(weights.size(), evaluation.enclose(Rational(1) / weights.size()));
  const Rational visited_share = Rational(weights.size()) / evaluation.layout().pair_count();
  visited.log_mass = log(evaluation.enclose(visited_share));
  return visited;
}

Weighted under_reference(const Evaluation& evaluation, std::size_t state,
                         const std::function<Ball(std::size_t pair)>& x) {
  Weighted row;
  for (const std::size_t pair : evaluation.layout().pairs(state)) {
    row.add(evaluation.baseline().reference(pair), x(pair));
  }
  return row;
}

Ball state_constraint(const Evaluation& evaluation, std::size_t state, const Ball& tau) {
  return soft_maximum(local_costs(evaluation, state), tau);
}

Ball state_max_constraint(const Evaluation& evaluation, const Ball& tau) {
  Balls by_state;
  for (const std::size_t state : indices(evaluation.layout().state_count())) {
    by_state.push_back(state_constraint(evaluation, state, tau));
  }
  return maximum(by_state);
}

}  // namespace certmdp
