#include "certmdp/core/claims/statements.hpp"

namespace certmdp {
namespace {

void state_fall(const Constraint& constraint, const Ball& colder, const Ball& warmer, Conditions& conditions) {
  const auto tilt_between = [&](const Ball& from, const Ball& to) {
    return to * constraint.average(
                    [&](const Weighted& group) { return relative_entropy(tilted(group, from), tilted(group, to)); });
  };
  const Ball at_colder = constraint.at(colder);
  const Ball at_warmer = constraint.at(warmer);
  const Ball least_fall = (colder - warmer) * constraint.slope(warmer);
  const Ball most_fall = (colder - warmer) * constraint.slope(colder);
  const Ball curvature = tilt_between(warmer, colder);
  conditions.at_least("the constraint does not grow with τ", at_colder, at_warmer, least_fall + curvature);
  // The constraint is convex in τ, so its slopes at the two ends bracket its fall.
  conditions.at_least("it falls at least as fast as −KL at the larger τ", at_colder, at_warmer + least_fall, curvature);
  conditions.at_least("it falls at most as fast as −KL at the smaller τ", at_warmer + most_fall, at_colder,
                      tilt_between(colder, warmer));
}

void state_monotone(const Constraint& constraint, const Evaluation& evaluation, Conditions& conditions) {
  for (const Rational& factor : {Rational(3), 1 + power(10, -6)}) {
    state_fall(constraint, evaluation.tau(), evaluation.tau() * evaluation.enclose(factor), conditions);
  }
}

}  // namespace

Claim monotone_claim(const RobustSet& set, std::string source) {
  const std::string name(set.name);
  return constraint_claim(
      set,
      {name + "-monotone", std::move(source),
       "For a fixed policy, " + name +
           "_constraint does not grow with τ, so the set does not shrink. Its derivative is −KL(tilted‖base).",
       R"(\tau_1 \le \tau_2 \Rightarrow \Phi(\tau_1) \ge \Phi(\tau_2), \quad \frac{d\Phi}{d\tau} = -\mathrm{KL}(q_\tau \| w))"},
      state_monotone);
}

}  // namespace certmdp
