#pragma once

#include <algorithm>
#include <cmath>
#include <string>

#include "certmdp/core/numeric/series.hpp"
#include "certmdp/core/numeric/verdict.hpp"

namespace certmdp {

/// A real number within `radius` of `middle`: a ball in doubles, rounded to nearest. docs/trust.md derives the
/// bounds. Overflow or an undefined operation leaves a NaN or an infinity in it, and then it decides nothing.
struct Bounded {
  /// The relative error of one operation.
  static constexpr double kRounding = 0x1p-53;
  /// The relative error of `series_exp` and `series_log`: 128 roundings, where 60 and 35 are derived.
  static constexpr double kFunctionError = 0x1p-46;
  /// 32 roundings: a dozen in a radius, the two of `above` itself, and more than their products need.
  static constexpr double kRadiusGrowth = 1 + 0x1p-48;
  /// An underflow loses at most 2^−1075, so this covers 2^75 of them.
  static constexpr double kUnderflows = 0x1p-1000;
  /// Below this, a few sums cannot overflow, and a reciprocal does not underflow.
  static constexpr double kLargest = 0x1p1000;
  /// A divisor is this many radii from zero, so its relative error is under 0.1 % and |y| − ρ does not cancel.
  static constexpr double kClearRadii = 1024;
  /// A divisor is also above this, so it is a normal double, as the logarithm needs, with a finite reciprocal.
  static constexpr double kLeastDivisor = 0x1p-900;
  /// Relative errors that sum to e ≤ 0.004 compound to less than e times this, even as a share of the computed
  /// value: (exp(e) − 1)/(2 − exp(e)) < 1.007e. A count of roundings would have to pass 10^13 to break the condition.
  static constexpr double kCompounding = 1.01;

  double middle = 0;
  double radius = 0;

  /// Above a non-negative expression of up to a dozen operations, whatever it lost to rounding and underflow.
  static double above(double computed) { return computed * kRadiusGrowth + kUnderflows; }
  /// The result of one rounded operation, whose operands' radii contribute `propagated`.
  static Bounded rounded(double middle, double propagated) {
    return {middle, above(propagated + kRounding * std::abs(middle))};
  }
  static Bounded unknown() { return {NAN, HUGE_VAL}; }

  [[nodiscard]] bool is_finite() const { return std::abs(middle) + radius < kLargest; }
  [[nodiscard]] bool is_zero() const { return middle == 0 && radius == 0; }
  [[nodiscard]] bool is_positive() const { return is_finite() && middle > radius; }
  /// Far enough from zero that a quotient or a logarithm has a simple bound.
  [[nodiscard]] bool is_clear_of_zero() const {
    return is_finite() && std::abs(middle) > kClearRadii * radius + kLeastDivisor;
  }
};

inline Bounded operator-(Bounded x) { return {-x.middle, x.radius}; }
inline Bounded operator+(Bounded x, Bounded y) { return Bounded::rounded(x.middle + y.middle, x.radius + y.radius); }
inline Bounded operator-(Bounded x, Bounded y) { return x + -y; }
inline Bounded& operator+=(Bounded& x, Bounded y) { return x = x + y; }

inline Bounded operator*(Bounded x, Bounded y) {
  return Bounded::rounded(x.middle * y.middle,
                          std::abs(x.middle) * y.radius + x.radius * (std::abs(y.middle) + y.radius));
}

inline Bounded operator/(Bounded x, Bounded y) {
  if (!y.is_clear_of_zero()) {
    return Bounded::unknown();
  }
  const double quotient = x.middle / y.middle;
  // `above` comes before the division too, which would magnify an underflow.
  return Bounded::rounded(quotient, Bounded::above(x.radius + Bounded::above(std::abs(quotient)) * y.radius) /
                                        (std::abs(y.middle) - y.radius));
}

inline Bounded log(Bounded x) {
  if (!x.is_clear_of_zero() || x.middle < 0) {
    return Bounded::unknown();
  }
  const double value = series_log(x.middle);
  return {value, Bounded::above(x.radius / (x.middle - x.radius) + Bounded::kFunctionError * std::abs(value))};
}

Bounded exp(Bounded x);
inline Bounded max(Bounded x, Bounded y) {
  return x.is_finite() && y.is_finite() ? Bounded{std::max(x.middle, y.middle), std::max(x.radius, y.radius)}
                                        : Bounded::unknown();
}
inline Bounded min(Bounded x, Bounded y) { return -max(-x, -y); }

/// Never holds for a tie.
Verdict at_least(Bounded x, Bounded y);

/// False only if x certainly differs from 1.
inline bool may_be_one(Bounded x) {
  const Bounded excess = x - Bounded{1, 0};
  return !excess.is_positive() && !(-excess).is_positive();
}

Bounded to_bounded(const Ball& ball);
inline Bounded bounded_rational(const Rational& value) { return to_bounded(Ball(value, Precision{})); }
Ball to_ball(Bounded x);

long certain_digits(Bounded x);
/// At most `digits` digits, and only certain ones.
std::string to_text(Bounded x, long digits);

}  // namespace certmdp
