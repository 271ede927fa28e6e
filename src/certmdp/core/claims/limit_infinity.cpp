#include <algorithm>

#include "certmdp/core/claims/statements.hpp"

namespace certmdp {
namespace {

Ball spread_of(const Weighted& group) {
  const Ball range = maximum(group.values) - minimum(group.values);
  return range * range / 8;
}

/// The numbers that a pair's cost is made of: its changed rates, and then its reward if that changes.
std::vector<std::pair<NumberId, NumberId>> changes_of(const Case& problem, std::size_t pair) {
  std::vector<std::pair<NumberId, NumberId>> changes;
  for_each_target(problem.baseline->jumps_of(pair), problem.perturbed->jumps_of(pair),
                  [&](std::size_t, NumberId rate, NumberId perturbed) {
                    if (rate != perturbed) {
                      changes.emplace_back(rate, perturbed);
                    }
                  });
  std::ranges::sort(changes);
  const std::pair rewards(problem.baseline->rewards[pair], problem.perturbed->rewards[pair]);
  changes.push_back(rewards.first == rewards.second ? std::pair(NumberPool::kOne, NumberPool::kOne) : rewards);
  return changes;
}

void state_limit_infinity(const Constraint& constraint, const Evaluation& evaluation, Conditions& conditions) {
  const Ball tau = evaluation.tau();
  const Ball limit = constraint.mean_limit();
  const Ball soft = constraint.at(tau);
  const Ball spread = constraint.average(spread_of);
  const Ball tilt =
      constraint.average([&](const Weighted& group) { return relative_entropy(group.weights, tilted(group, tau)); });
  conditions.at_least("the constraint is at least its τ → ∞ limit", soft, limit, tau * tilt);
  conditions.at_least("the constraint is at most mean + range²/(8τ)", constraint.average([&](const Weighted& group) {
    return group.values.size() == 1 ? Ball(0) : mean(group) + spread_of(group) / tau - soft_maximum(group, tau);
  }),
                      0);
  const Ball margin = evaluation.enclose(Rational(1, 100));
  conditions.greater("a model whose mean is 1/100 below ε is inside at the τ that the rate names", limit + margin,
                     constraint.at((1 + 2 * spread.upper() / margin).midpoint()));
}

/// A perturbation often changes all of a state's actions alike. That is a tie, which a large model has no exact
/// arithmetic to decide, so such a state's actions become one.
void state_local_limit_infinity(const Constraint& constraint, const Evaluation& evaluation, Conditions& conditions) {
  Constraint merged = constraint;
  auto group = merged.groups.begin();
  for (const std::size_t state : indices(evaluation.layout().state_count())) {
    if (!evaluation.dynamics().visits(state)) {
      continue;
    }
    const auto pairs = evaluation.layout().pairs(state);
    const auto first = changes_of(evaluation.problem(), pairs.front());
    if (std::all_of(pairs.begin(), pairs.end(),
                    [&](std::size_t pair) { return changes_of(evaluation.problem(), pair) == first; })) {
      *group = {{Ball(1)}, {group->values.front()}};
    }
    ++group;
  }
  state_limit_infinity(merged, evaluation, conditions);
}

}  // namespace

Claim limit_infinity_claim(const RobustSet& set, std::string source) {
  const std::string name(set.name);
  return constraint_claim(
      set,
      {name + "-limit-infinity", std::move(source),
       "As τ → ∞, " + name + "_constraint falls to " + name +
           "_constraint_tauinf at the rate below, so every model with a mean under ε is inside at some τ.",
       R"(\sum w x \le \mathrm{smax}(w, x) \le \sum w x + \frac{(\max x - \min x)^2}{8 \tau})"},
      name == "local" ? state_local_limit_infinity : state_limit_infinity);
}

}  // namespace certmdp
