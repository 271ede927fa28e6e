#include "certmdp/claims/statements.hpp"

namespace certmdp {
namespace {

void state_limit_infinity(const Constraint& constraint, const Evaluation& evaluation, Conditions& conditions) {
  const Ball tau = evaluation.tau();
  const Ball limit = constraint.mean_limit();
  const Ball soft = constraint.at(tau);
  const Ball spread = constraint.average([](const Weighted& group) {
    const Ball range = maximum(group.values) - minimum(group.values);
    return range * range / 8;
  });
  const Ball tilt =
      constraint.average([&](const Weighted& group) { return relative_entropy(group.weights, tilted(group, tau)); });
  conditions.at_least("the constraint is at least its τ → ∞ limit", soft, limit, tau * tilt);
  conditions.at_least("the constraint is at most mean + range²/(8τ)", limit + spread / tau, soft);
  const Ball margin = evaluation.enclose(Rational(1, 100));
  conditions.greater("a model whose mean is 1/100 below ε is inside at the τ that the rate names", limit + margin,
                     constraint.at((1 + 2 * spread / margin).midpoint()));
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
      state_limit_infinity);
}

}  // namespace certmdp
