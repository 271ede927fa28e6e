#include "certmdp/core/theory/least_tau.hpp"

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/numeric/verdict.hpp"
#include "certmdp/support/invariant.hpp"

namespace certmdp {
namespace {

/// Newton's method with the slope of the doubles, which gains about ten digits in each step.
std::optional<Ball> root_from_doubles(const Constraint& constraint, const Ball& epsilon, long digits) {
  constexpr long kDigitsPerStep = 10;
  constexpr long kMostDigits = 50;
  const FloatConstraint rough = in_doubles(constraint);
  const std::optional<double> guess = digits <= kMostDigits ? rough.root(epsilon.approximate()) : std::nullopt;
  if (!guess) {
    return std::nullopt;
  }
  const Ball slope = Ball::from_double(rough.at(*guess).slope, epsilon.bits());
  Ball tau = Ball::from_double(*guess, epsilon.bits());
  for (long known = kDigitsPerStep; known < digits + 3 && tau.is_positive(); known += kDigitsPerStep) {
    tau = (tau + (epsilon - constraint.at(tau)) / slope).midpoint();
  }
  return tau.is_positive() ? std::optional(tau) : std::nullopt;
}

Ball root_from_balls(const Constraint& constraint, const Ball& epsilon, long digits) {
  constexpr int kMostSteps = 400;
  constexpr long kFarthestExponent = 1L << 18;
  const Precision plain{epsilon.bits()};
  const auto is_outside_at = [&](long exponent) {
    return (constraint.at(Ball::from_double(1, plain.bits, exponent)) - epsilon).is_positive();
  };
  long low = -4;
  long high = 4;
  for (; low > -kFarthestExponent && !is_outside_at(low); low *= 2) {
    high = low;
  }
  for (; high > 0 && high < kFarthestExponent && is_outside_at(high); high *= 2) {
    low = high;
  }
  while (high - low > 1) {
    const long middle = low + (high - low) / 2;
    (is_outside_at(middle) ? low : high) = middle;
  }
  Ball tau = Ball::from_double(1, plain.bits, low);
  for (int step = 0; step < kMostSteps; ++step) {
    // From the left, Newton's method climbs to the root of a convex function without passing it.
    const Ball rise = ((epsilon - constraint.at(tau)) / constraint.slope(tau)).at(plain);
    if (!rise.is_positive() || rise.magnitude() < tau.magnitude() - (digits + 3) * 4) {
      break;
    }
    tau = (tau + rise).midpoint();
  }
  return tau;
}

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
  if (const std::optional<Ball> tau = root_from_doubles(constraint, epsilon, digits)) {
    if (LeastTau bracket = bracket_around(*tau, constraint, evaluation, digits); bracket.kind == LeastTau::Kind::some) {
      return bracket;
    }
  }
  return bracket_around(root_from_balls(constraint, epsilon, digits), constraint, evaluation, digits);
}

}  // namespace certmdp
