#include "certmdp/core/theory/constraint.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace certmdp {
namespace {

using PairFunction = std::function<Ball(std::size_t state, std::size_t pair)>;

/// Where no pair has a cost, an open tie of the policy does not matter.
Constraint costless() { return {{Ball(1)}, {Weighted{{Ball(1)}, {Ball(0)}}}}; }

/// One group over the pairs of the visited states.
Constraint over_visited_pairs(const Evaluation& evaluation, const PairFunction& weight, const PairFunction& x) {
  Constraint constraint{{Ball(1)}, {Weighted()}};
  constraint.groups.front().reserve(evaluation.layout().pair_count());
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

/// Adds up the weights of like items. Only the first item with a key is compared, so a few may stay apart.
template <typename Item, typename Alike>
class Merger {
 public:
  Merger(Balls& weights, std::vector<Item>& items, Alike alike) : weights_(weights), items_(items), alike_(alike) {}

  void add(const Ball& weight, Item item, double key) {
    const auto [entry, is_new] = places_.try_emplace(std::isnan(key) ? 0 : key, items_.size());
    if (!is_new && alike_(items_[entry->second], item)) {
      weights_[entry->second] += weight;
    } else {
      weights_.push_back(weight);
      items_.push_back(std::move(item));
    }
  }

 private:
  Balls& weights_;
  std::vector<Item>& items_;
  Alike alike_;
  std::unordered_map<double, std::size_t> places_;
};

Weighted merged_terms(const Weighted& group) {
  Weighted merged;
  Merger terms(merged.weights, merged.values, is_same_interval);
  for (const std::size_t term : indices(group.values.size())) {
    terms.add(group.weights[term], group.values[term], group.values[term].approximate());
  }
  return merged;
}

}  // namespace

Ball Constraint::average(const std::function<Ball(const Weighted& group)>& x) const {
  Balls values;
  values.reserve(groups.size());
  for (const Weighted& group : groups) {
    values.push_back(x(group));
  }
  return mean_under(weights, values);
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

Constraint Constraint::merged() const {
  Constraint shorter{{}, {}, log_mass};
  Merger distinct(shorter.weights, shorter.groups, [](const Weighted& one, const Weighted& other) {
    return std::ranges::equal(one.values, other.values, is_same_interval) &&
           std::ranges::equal(one.weights, other.weights, is_same_interval);
  });
  for (const std::size_t index : indices(groups.size())) {
    Weighted group = merged_terms(groups[index]);
    const double key = group.values.front().approximate() + group.values.back().approximate() / 3 +
                       group.weights.front().approximate() / 7;
    distinct.add(weights[index], std::move(group), key);
  }
  return shorter;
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
  row.reserve(evaluation.layout().pairs(state).size());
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
