#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

#include "certmdp/core/numeric/bounded.hpp"

namespace certmdp {

/// The reals between two ends, either of which may be infinite. Unlike `Bounded` it suits wide ranges, and keeps their
/// signs. Every operation contains its true results at those arguments where it is defined.
///
/// It never holds a NaN, so its ends are safe in `min`, `max` and comparisons.
class Interval {
 public:
  Interval() = default;
  /// Ends that enclose no real, such as a NaN or an overflow in the wrong direction, give the whole line.
  Interval(double lo, double hi) : lo_(-HUGE_VAL), hi_(HUGE_VAL) {
    if (lo <= hi && lo < HUGE_VAL && hi > -HUGE_VAL) {
      lo_ = lo;
      hi_ = hi;
    }
  }

  static Interval whole_line() { return {-HUGE_VAL, HUGE_VAL}; }
  static Interval point(double x) { return {x, x}; }
  /// From −reach to reach.
  static Interval within(double reach) { return {-reach, reach}; }
  static Interval of(Bounded x);
  static Interval of(const Ball& x) { return of(to_bounded(x)); }
  static Interval of(const Rational& x) { return of(bounded_rational(x)); }

  /// At or below every real that rounds to x: |x|·2⁻⁵² is at least one unit in the last place.
  static double below(double x) {
    return x == HUGE_VAL ? std::numeric_limits<double>::max() : x - std::abs(x) * 0x1p-52;
  }
  static double above(double x) { return -below(-x); }

  [[nodiscard]] double lo() const { return lo_; }
  [[nodiscard]] double hi() const { return hi_; }
  [[nodiscard]] bool is_finite() const { return lo_ > -0x1p900 && hi_ < 0x1p900; }
  [[nodiscard]] bool is_point() const { return lo_ == hi_; }
  [[nodiscard]] bool contains_zero() const { return lo_ <= 0 && hi_ >= 0; }
  [[nodiscard]] double magnitude() const { return std::max(-lo_, hi_); }
  [[nodiscard]] Bounded bounded() const;

  bool operator==(const Interval&) const = default;

 private:
  double lo_ = 0;
  double hi_ = 0;
};

/// At or below a function at every point of some set. It comes only from an interval, so whatever overflowed or was
/// not a number on the way has become "no bound", which is −∞.
class LowerBound {
 public:
  LowerBound() = default;
  explicit LowerBound(Interval values) : value_(values.lo()) {}
  static LowerBound of(const Ball& values) { return LowerBound(Interval::of(values)); }
  /// +∞. The caller must have a proof that the set has no point.
  static LowerBound of_empty_set() {
    LowerBound bound;
    bound.value_ = HUGE_VAL;
    return bound;
  }

  [[nodiscard]] double value() const { return value_; }
  [[nodiscard]] bool is_of_empty_set() const { return value_ == HUGE_VAL; }
  [[nodiscard]] Ball ball() const;
  bool operator==(const LowerBound&) const = default;
  bool operator<(const LowerBound& other) const { return value_ < other.value_; }

 private:
  double value_ = -HUGE_VAL;
};

inline Interval operator-(Interval x) { return {-x.hi(), -x.lo()}; }
/// A sum of doubles that rounds to 0 is 0, so signs are kept.
inline Interval operator+(Interval x, Interval y) {
  return {Interval::below(x.lo() + y.lo()), Interval::above(x.hi() + y.hi())};
}
inline Interval operator-(Interval x, Interval y) { return x + -y; }
inline Interval& operator+=(Interval& x, Interval y) { return x = x + y; }
Interval operator*(Interval x, Interval y);

Interval reciprocal(Interval x);
Interval exp(Interval x);
Interval log(Interval x);
/// With 0·log 0 = 0.
Interval x_log_x(Interval x);
Interval whole_power(Interval x, long exponent);
Interval power(Interval base, Interval exponent);
/// The whole number in it, if there is just one and that is of ordinary size.
std::optional<long> only_whole(Interval x);

inline Interval floor(Interval x) { return {std::floor(x.lo()), std::floor(x.hi())}; }
inline Interval min(Interval x, Interval y) { return {std::min(x.lo(), y.lo()), std::min(x.hi(), y.hi())}; }
inline Interval max(Interval x, Interval y) { return -min(-x, -y); }
inline Interval hull(Interval x, Interval y) { return {std::min(x.lo(), y.lo()), std::max(x.hi(), y.hi())}; }
/// Of two enclosures of the same values. Where the values are undefined they may be apart, and then it is the first.
inline Interval intersection(Interval x, Interval y) {
  return x.lo() <= y.hi() && y.lo() <= x.hi() ? Interval(std::max(x.lo(), y.lo()), std::min(x.hi(), y.hi())) : x;
}

}  // namespace certmdp
