#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "certmdp/core/filter/bounded.hpp"

namespace certmdp {

/// The reals from `lo` to `hi`, either of which may be infinite. Unlike `Bounded` it suits wide ranges, and keeps their
/// signs. Every operation contains its true results at those arguments where it is defined.
struct Interval {
  double lo = 0;
  double hi = 0;

  static Interval whole_line() { return {-HUGE_VAL, HUGE_VAL}; }
  static Interval of(Bounded x);
  static Interval of(const Ball& x) { return of(to_bounded(x)); }
  static Interval of(const Rational& x) { return of(bounded_rational(x)); }

  /// At or below every real that rounds to x: |x|·2⁻⁵² is at least one unit in the last place.
  static double below(double x) {
    return x == HUGE_VAL ? std::numeric_limits<double>::max() : x - std::abs(x) * 0x1p-52;
  }
  static double above(double x) { return -below(-x); }

  [[nodiscard]] bool is_finite() const { return lo > -0x1p900 && hi < 0x1p900; }
  [[nodiscard]] bool contains_zero() const { return lo <= 0 && hi >= 0; }
  [[nodiscard]] double magnitude() const { return std::max(-lo, hi); }
  [[nodiscard]] Bounded bounded() const;
};

inline Interval operator-(Interval x) { return {-x.hi, -x.lo}; }
/// A sum of doubles that rounds to 0 is 0, so signs are kept.
inline Interval operator+(Interval x, Interval y) {
  return {Interval::below(x.lo + y.lo), Interval::above(x.hi + y.hi)};
}
inline Interval operator-(Interval x, Interval y) { return x + -y; }
Interval operator*(Interval x, Interval y);

Interval reciprocal(Interval x);
Interval exp(Interval x);
Interval log(Interval x);
/// With 0·log 0 = 0.
Interval x_log_x(Interval x);
Interval whole_power(Interval x, long exponent);
/// Of a base that is not negative.
Interval real_power(Interval base, Interval exponent);

inline Interval min(Interval x, Interval y) { return {std::min(x.lo, y.lo), std::min(x.hi, y.hi)}; }
inline Interval max(Interval x, Interval y) { return -min(-x, -y); }
inline Interval hull(Interval x, Interval y) { return {std::min(x.lo, y.lo), std::max(x.hi, y.hi)}; }
/// Of two enclosures of the same values. Where the values are undefined they may be apart, and then it is the first.
inline Interval intersection(Interval x, Interval y) {
  const Interval both{std::max(x.lo, y.lo), std::min(x.hi, y.hi)};
  return both.lo <= both.hi ? both : x;
}

}  // namespace certmdp
