#include "certmdp/core/theory/least_tau.hpp"

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/numeric/verdict.hpp"
#include "certmdp/propose/root_guess.hpp"
#include "certmdp/support/invariant.hpp"

namespace certmdp {
namespace {

/// Undecided unless the root is certainly that near to the proposal.
LeastTau bracket_around(const Ball& tau, const Constraint& constraint, const Evaluation& evaluation, long digits) {
  const Rational centre = rounded(tau, digits + 2);
  const Rational margin = rounded(tau, 1) * power(10, -digits - 1);
  const LeastTau bracket{LeastTau::Kind::some, centre - margin, centre + margin};
  invariant(0 < bracket.outside && bracket.outside < bracket.inside, "a bracket of τ is positive and in order");
  const Ball epsilon = evaluation.epsilon();
  const bool is_certain = greater(constraint.at(evaluation.enclose(bracket.outside)), epsilon) == Verdict::holds &&
                          at_least(epsilon, constraint.at(evaluation.enclose(bracket.inside))) == Verdict::holds;
  return is_certain ? bracket : LeastTau{};
}

}  // namespace

FloatConstraint in_doubles(const Constraint& constraint) {
  FloatConstraint rough(constraint.log_mass.approximate());
  for (const std::size_t index : indices(constraint.groups.size())) {
    const Weighted& group = constraint.groups[index];
    for (const std::size_t term : indices(group.values.size())) {
      const long exponent = group.weights[term].magnitude();
      rough.add_term({group.weights[term].approximate(-exponent), exponent}, group.values[term].approximate());
    }
    rough.close_group(constraint.weights[index].approximate());
  }
  return rough;
}

LeastTau bracket_root(const Constraint& constraint, const Evaluation& evaluation, long digits) {
  const Ball epsilon = evaluation.epsilon();
  const auto value = [&](const Ball& tau) { return constraint.at(tau); };
  const auto slope = [&](const Ball& tau) { return constraint.slope(tau); };
  if (const std::optional<Ball> tau = root_from_doubles(in_doubles(constraint), value, epsilon, digits)) {
    if (LeastTau bracket = bracket_around(*tau, constraint, evaluation, digits); bracket.kind == LeastTau::Kind::some) {
      return bracket;
    }
  }
  return bracket_around(root_from_balls(value, slope, epsilon, digits), constraint, evaluation, digits);
}

}  // namespace certmdp
