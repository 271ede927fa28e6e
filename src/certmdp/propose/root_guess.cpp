#include "certmdp/propose/root_guess.hpp"

namespace certmdp {

std::optional<Ball> root_from_doubles(const FloatConstraint& rough, const FunctionOfTau& value, const Ball& epsilon,
                                      long digits) {
  constexpr long kDigitsPerStep = 10;
  constexpr long kMostDigits = 50;
  const std::optional<double> guess = digits <= kMostDigits ? rough.root(epsilon.approximate()) : std::nullopt;
  if (!guess) {
    return std::nullopt;
  }
  const Ball slope = Ball::from_double(rough.at(*guess).slope, epsilon.bits());
  Ball tau = Ball::from_double(*guess, epsilon.bits());
  for (long known = kDigitsPerStep; known < digits + 3 && tau.is_positive(); known += kDigitsPerStep) {
    tau = (tau + (epsilon - value(tau)) / slope).midpoint();
  }
  return tau.is_positive() ? std::optional(tau) : std::nullopt;
}

Ball root_from_balls(const FunctionOfTau& value, const FunctionOfTau& slope, const Ball& epsilon, long digits) {
  constexpr int kMostSteps = 400;
  constexpr long kFarthestExponent = 1L << 18;
  const Precision plain{epsilon.bits()};
  const auto is_outside_at = [&](long exponent) {
    return (value(Ball::from_double(1, plain.bits, exponent)) - epsilon).is_positive();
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
    const Ball rise = ((epsilon - value(tau)) / slope(tau)).at(plain);
    if (!rise.is_positive() || rise.magnitude() < tau.magnitude() - (digits + 3) * 4) {
      break;
    }
    tau = (tau + rise).midpoint();
  }
  return tau;
}

}  // namespace certmdp
