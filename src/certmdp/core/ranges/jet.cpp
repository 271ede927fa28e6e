#include "certmdp/core/ranges/jet.hpp"

namespace certmdp {
namespace {

/// A function of one jet, with the range of its derivative.
template <typename Function>
Jet composed(const Jet& inner, Function function, Interval derivative) {
  Jet result = Jet::constant(function(inner.range));
  result.centre = function(inner.centre);
  result.chain(derivative, inner);
  return result;
}

}  // namespace

void Jet::chain(Interval derivative, const Jet& inner) {
  axes |= inner.axes;
  is_decided = is_decided && inner.is_decided;
  is_smooth = is_smooth && inner.is_smooth && range.is_finite();
  for_each_axis(inner.axes, [&](std::size_t axis) {
    slopes[axis] += derivative * inner.slopes[axis];
    is_smooth = is_smooth && slopes[axis].is_finite();
  });
}

void Jet::add(Interval factor, const Jet& other) {
  range += factor * other.range;
  centre += factor * other.centre;
  chain(factor, other);
}

Jet operator*(const Jet& x, const Jet& y) {
  Jet product = Jet::constant(x.range * y.range);
  product.centre = x.centre * y.centre;
  product.chain(y.range, x);
  product.chain(x.range, y);
  return product;
}

Jet exp(const Jet& x) {
  return composed(
      x, [](Interval y) { return exp(y); }, exp(x.range));
}

// Where an argument reaches a pole, the range is infinite, and so the result is not smooth.

Jet log(const Jet& x) {
  return composed(
      x, [](Interval y) { return log(y); }, reciprocal(x.range));
}

Jet x_log_x(const Jet& x) {
  return composed(
      x, [](Interval y) { return x_log_x(y); }, Interval::point(1) + log(x.range));
}

Jet whole_power(const Jet& x, long exponent) {
  return composed(
      x, [&](Interval y) { return whole_power(y, exponent); },
      Interval::point(static_cast<double>(exponent)) * whole_power(x.range, exponent - 1));
}

Jet power(const Jet& base, const Jet& exponent) {
  if (const std::optional<long> whole = base.range.hi() < 0 ? only_whole(exponent.range) : std::nullopt) {
    // With no other exponent is it defined.
    Jet result = whole_power(base, *whole);
    result.chain({}, exponent);
    return result;
  }
  Jet result = Jet::constant(power(base.range, exponent.range));
  result.centre = power(base.centre, exponent.centre);
  // At a base of 0 the power jumps from 0 to 1 where the exponent reaches 0.
  result.is_smooth = base.range.lo() > 0 || (base.range.lo() == 0 && exponent.range.lo() > 0);
  result.chain(exponent.range * power(base.range, exponent.range - Interval::point(1)), base);
  result.chain(result.range * log(base.range), exponent);
  return result;
}

Jet min(const Jet& x, const Jet& y) {
  Jet least{min(x.range, y.range),      x.axes | y.axes,         x.is_decided && y.is_decided,
            x.is_smooth && y.is_smooth, min(x.centre, y.centre), {}};
  for_each_axis(least.axes, [&](std::size_t axis) { least.slopes[axis] = hull(x.slopes[axis], y.slopes[axis]); });
  return least;
}

Interval LinearModel::at(std::uint32_t axes, const ByAxis<Interval>& offsets) const {
  Interval value = Interval::of(level);
  for_each_axis(axes, [&](std::size_t axis) { value += Interval::point(slopes[axis]) * offsets[axis]; });
  return value;
}

LinearModel linear_model(const Jet& jet, const ByAxis<double>& half_widths) {
  const LinearModel flat{jet.range.bounded(), {}};
  if (!jet.is_smooth) {
    return flat;
  }
  LinearModel sloped{jet.centre.bounded(), {}};
  for_each_axis(jet.axes, [&](std::size_t axis) {
    const Bounded slope = jet.slopes[axis].bounded();
    sloped.slopes[axis] = slope.middle;
    sloped.level.radius = Bounded::above(sloped.level.radius + slope.radius * half_widths[axis]);
  });
  return sloped.level.radius <= flat.level.radius ? sloped : flat;
}

}  // namespace certmdp
