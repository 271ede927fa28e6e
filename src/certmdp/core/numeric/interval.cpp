#include "certmdp/core/numeric/interval.hpp"

#include "certmdp/core/numeric/series.hpp"

namespace certmdp {
namespace {

/// Below this a product may have underflowed, and `Interval::below` would not cover the loss.
constexpr double kTiny = 0x1p-1000;
/// The logarithm of `Bounded` is defined between these.
constexpr double kLeastLogArgument = 0x1p-890;
constexpr double kLargestLogArgument = 0x1p990;

/// An infinite end stands for large reals, so 0 times it is 0.
double rounded_down_product(double x, double y) {
  if (x == 0 || y == 0) {
    return 0;
  }
  if (std::abs(x * y) < kTiny) {
    return (x < 0) == (y < 0) ? 0 : -2 * kTiny;
  }
  return Interval::below(x * y);
}

/// For x ≥ 0.
Interval power_of_nonnegative(Interval x, long exponent) {
  Interval result = Interval::point(1);
  for (; exponent > 0; exponent /= 2, x = x * x) {
    result = exponent % 2 == 1 ? result * x : result;
  }
  return result;
}

Interval odd_power_of_point(double x, long exponent) {
  const double size = std::abs(x);
  const Interval power = power_of_nonnegative({std::min(size, std::numeric_limits<double>::max()), size}, exponent);
  return x < 0 ? -power : power;
}

Interval real_power(Interval base, Interval exponent) {
  return base.hi() <= 0 && exponent.lo() > 0 ? Interval{} : exp(exponent * log(base));
}

}  // namespace

Interval Interval::of(Bounded x) { return x.is_finite() ? point(x.middle) + within(x.radius) : whole_line(); }

Bounded Interval::bounded() const {
  const double middle = lo_ / 2 + hi_ / 2;
  return is_finite() ? Bounded{middle, above(std::max(hi_ - middle, middle - lo_))} : Bounded::unknown();
}

Ball LowerBound::ball() const {
  if (std::isinf(value_)) {
    return value_ < 0 ? -Ball::infinity() : Ball::infinity();
  }
  return Ball::from_double(value_, Precision{}.bits);
}

Interval operator*(Interval x, Interval y) {
  const auto least = [](Interval a, Interval b) {
    return std::min({rounded_down_product(a.lo(), b.lo()), rounded_down_product(a.lo(), b.hi()),
                     rounded_down_product(a.hi(), b.lo()), rounded_down_product(a.hi(), b.hi())});
  };
  return {least(x, y), -least(-x, y)};
}

Interval reciprocal(Interval x) {
  if (x.lo() < 0) {
    return x.hi() <= 0 ? -reciprocal(-x) : Interval::whole_line();
  }
  // 1/x is above `kTiny` up to 2⁹⁹⁹, and finite from `kTiny` on.
  const double least = x.hi() > 0x1p999 ? 0 : Interval::below(1 / std::max(x.hi(), kTiny));
  return {least, x.lo() < kTiny ? HUGE_VAL : Interval::above(1 / std::min(x.lo(), 0x1p999))};
}

Interval exp(Interval x) {
  const auto at = [](double y) {
    return Interval::of(exp(Bounded{std::clamp(y, -kLargestExponent, kLargestExponent), 0}));
  };
  return {x.lo() < -kLargestExponent ? 0 : at(x.lo()).lo(), x.hi() > kLargestExponent ? HUGE_VAL : at(x.hi()).hi()};
}

Interval log(Interval x) {
  const auto at = [](double y) {
    return Interval::of(log(Bounded{std::clamp(y, kLeastLogArgument, kLargestLogArgument), 0}));
  };
  return {x.lo() < kLeastLogArgument ? -HUGE_VAL : at(x.lo()).lo(),
          x.hi() > kLargestLogArgument ? HUGE_VAL : at(x.hi()).hi()};
}

// It falls from 0 to its least value −1/e at 1/e, and rises from there.
Interval x_log_x(Interval x) {
  const Interval turn = exp(Interval::point(-1));
  const auto at = [](double y) {
    const Interval point{std::clamp(y, kLeastLogArgument, kLargestLogArgument), std::max(y, kLeastLogArgument)};
    const Interval value = point * log(point);
    return y < kLeastLogArgument ? Interval{value.lo(), 0} : value;
  };
  const Interval ends = hull(at(x.lo()), at(x.hi()));
  return {x.lo() <= turn.hi() && x.hi() >= turn.lo() ? -turn.hi() : ends.lo(), ends.hi()};
}

Interval whole_power(Interval x, long exponent) {
  if (exponent < 0) {
    return reciprocal(whole_power(x, -exponent));
  }
  if (exponent % 2 == 1) {
    return {odd_power_of_point(x.lo(), exponent).lo(), odd_power_of_point(x.hi(), exponent).hi()};
  }
  return power_of_nonnegative({std::max({x.lo(), -x.hi(), 0.0}), x.magnitude()}, exponent);
}

std::optional<long> only_whole(Interval x) {
  const double least = std::ceil(x.lo());
  return least == std::floor(x.hi()) && std::abs(least) < 0x1p40 ? std::optional(static_cast<long>(least))
                                                                 : std::nullopt;
}

Interval power(Interval base, Interval exponent) {
  const Interval of_the_rest = real_power(max(base, Interval{}), exponent);
  if (base.lo() >= 0 || std::ceil(exponent.lo()) > exponent.hi()) {
    return of_the_rest;
  }
  // Only the whole exponents count here, and their parity gives the sign.
  const Interval negative = min(base, Interval{});
  const std::optional<long> whole = only_whole(exponent);
  const Interval of_negative =
      whole ? whole_power(negative, *whole) : Interval::within(real_power(-negative, exponent).hi());
  return base.hi() < 0 ? of_negative : hull(of_negative, of_the_rest);
}

}  // namespace certmdp
