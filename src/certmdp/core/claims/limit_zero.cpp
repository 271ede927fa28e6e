#include "certmdp/core/claims/statements.hpp"

namespace certmdp {
namespace {

/// x + τ log w for each term: each is a lower bound of the soft maximum.
Balls single_term_bounds(const Weighted& group, const Ball& tau) {
  Balls bounds;
  for (const std::size_t term : indices(group.values.size())) {
    bounds.push_back(group.values[term] + tau * log(group.weights[term]));
  }
  return bounds;
}

/// The soft maximum less the best of those bounds: τ log(1 + the other terms' share).
Ball rest_of_the_terms(const Weighted& group, const Ball& tau) {
  const Balls bounds = single_term_bounds(group, tau);
  const Ball best = maximum(bounds);
  // The loser of each comparison is every term but one largest, even where the order is undecided.
  Ball others;
  Ball running = bounds.front();
  for (const Ball& bound : std::span(bounds).subspan(1)) {
    others += exp((min(running, bound) - best) / tau);
    running = max(running, bound);
  }
  return tau * log1p(others);
}

/// The hard maximum less the soft one.
Ball shortfall_terms(const Weighted& group, const Ball& tau) {
  const Ball top = maximum(group.values);
  Weighted below_top{tilted(group, tau), {}};
  for (const Ball& value : group.values) {
    below_top.values.push_back(top - value);
  }
  return mean(below_top) + tau * relative_entropy(below_top.weights, group.weights);
}

void state_limit_zero(const Constraint& constraint, const Evaluation& evaluation, Conditions& conditions) {
  const Ball tau = evaluation.tau();
  const Ball hard = constraint.hard_limit();
  const Ball soft = constraint.at(tau);
  conditions.at_least("the constraint is at most its τ → 0 limit", hard, soft,
                      constraint.average([&](const Weighted& group) { return shortfall_terms(group, tau); }));
  conditions.at_least(
      "the constraint is at least max x + τ log w", soft,
      constraint.average([&](const Weighted& group) { return maximum(single_term_bounds(group, tau)); }),
      constraint.average([&](const Weighted& group) { return rest_of_the_terms(group, tau); }));
  const Ball margin = evaluation.enclose(Rational(1, 100));
  const Ball rarest = constraint.average([](const Weighted& group) { return -log(minimum(group.weights)); });
  conditions.greater("a model 1/100 outside the τ → 0 set is outside at the τ that the rate names",
                     constraint.at((margin / (1 + 2 * rarest.upper())).midpoint()), hard - margin);
}

}  // namespace

Claim limit_zero_claim(const RobustSet& set, std::string source) {
  const std::string name(set.name);
  return constraint_claim(set,
                          {name + "-limit-zero", std::move(source),
                           "As τ → 0, " + name + "_constraint rises to " + name +
                               "_constraint_tau0 at the rate below, so the sets' intersection is the τ → 0 set.",
                           R"(\max x + \tau \log w_{\mathrm{argmax}} \le \mathrm{smax}(w, x) \le \max x)"},
                          state_limit_zero);
}

}  // namespace certmdp
