#include "certmdp/core/numeric/bounded.hpp"

#include <array>
#include <charconv>

#ifdef __FAST_MATH__
#error "The filter's error bounds need IEEE arithmetic: do not compile with -ffast-math."
#endif

namespace certmdp {

Bounded exp(Bounded x) {
  // Up to this radius, exp(ρ) − 1 < ρ(1 + 2^−10). The factor doubles that excess, since `value` may be below exp(x).
  constexpr double kWidestRadius = 0x1p-10;
  constexpr double kCurvature = 1 + 0x1p-9;
  if (!x.is_finite() || x.radius > kWidestRadius || x.middle > kLargestExponent) {
    return Bounded::unknown();
  }
  const double value = series_exp(x.middle);
  if (x.middle < -kLargestExponent) {
    // The exponent was raised to −600, and the true one is at most 2^−10 above that.
    return {0, 2 * value};
  }
  return {value, Bounded::above(value * (x.radius + Bounded::kFunctionError) * kCurvature)};
}

Verdict at_least(Bounded x, Bounded y) {
  const Bounded slack = x - y;
  if (slack.is_positive()) {
    return Verdict::holds;
  }
  return (-slack).is_positive() ? Verdict::fails : Verdict::undecided;
}

Bounded to_bounded(const Ball& ball) {
  if (ball.is_zero()) {
    return {};
  }
  return ball.is_finite() ? Bounded::rounded(ball.approximate(), ball.radius().approximate()) : Bounded::unknown();
}

Ball to_ball(Bounded x) {
  return x.is_finite() ? Ball::from_double(x.middle, 64).widened(Ball::from_double(x.radius, 64)) : Ball::unknown();
}

long certain_digits(Bounded x) {
  long digits = 0;
  // A radius under 10^−n/2 of the value is within half a unit of the nth digit; rounding adds the other half.
  // For the first digit that is 20 radii, and 25 leave room for this loop's own roundings.
  constexpr double kRadiiForFirstDigit = 25;
  constexpr long kDigitsOfDouble = 15;
  for (double error = kRadiiForFirstDigit * x.radius;
       x.is_finite() && digits < kDigitsOfDouble && error < std::abs(x.middle); error *= 10) {
    ++digits;
  }
  return digits;
}

std::string to_text(Bounded x, long digits) {
  if (x.is_zero()) {
    return "0";
  }
  std::array<char, 32> text{};
  const auto shown = static_cast<int>(std::min(digits, certain_digits(x)));
  if (shown == 0) {
    return "unknown";
  }
  return {text.data(), std::to_chars(text.begin(), text.end(), x.middle, std::chars_format::general, shown).ptr};
}

}  // namespace certmdp
