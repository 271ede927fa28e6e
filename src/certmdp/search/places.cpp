#include "certmdp/search/places.hpp"

#include <algorithm>

namespace certmdp {
namespace {

/// A power of ten between a thousandth of `width` and `width` itself.
Rational decimal_unit(const Rational& width) {
  // 0.30103 is log10(2), and the two bit counts give log2(width) to within 1.
  const long bits = static_cast<long>(msb(numerator(width))) - static_cast<long>(msb(denominator(width)));
  Rational unit = power(10, bits * 30103 / 100'000 + 1);
  while (unit > width) {
    unit /= 10;
  }
  return unit;
}

Rational nearest_multiple(const Rational& value, const Rational& unit) {
  return Rational(round_down(value / unit + Rational(1, 2))) * unit;
}

/// The shortest decimal in the middle fifth: formulas have their zeros and peaks at such numbers.
Rational short_middle(const Side& side) {
  if (side.is_point()) {
    return side.lo;
  }
  const Rational centre = (side.lo + side.hi) / 2;
  const Rational reach = (side.hi - side.lo) / 10;
  for (Rational unit = decimal_unit(side.hi - side.lo) * 10;; unit /= 10) {
    if (Rational near = nearest_multiple(centre, unit); abs(near - centre) <= reach) {
      return near;
    }
  }
}

Rational near_end(const Side& side, bool upper) {
  const Rational& end = upper ? side.hi : side.lo;
  if (upper ? side.has_hi : side.has_lo) {
    return end;
  }
  const Rational unit = decimal_unit(side.hi - side.lo) / 1000;
  return nearest_multiple(upper ? end - unit : end + unit, unit);
}

/// A side that is this many times its scale is divided by orders of magnitude.
constexpr long kWideSide = 1'000'000;

/// The larger of 1 and its distance from 0.
Rational scale_of(const Side& side) { return std::max({Rational(1), side.lo, -side.hi}); }

}  // namespace

Point middle_of(const Piece& piece) {
  Point point;
  std::ranges::transform(piece.sides, std::back_inserter(point), short_middle);
  return point;
}

Point corner_of(const Piece& piece, std::uint32_t upper_ends) {
  Point point;
  point.reserve(piece.sides.size());
  for (const Side& side : piece.sides) {
    point.push_back(near_end(side, ((upper_ends >> point.size()) & 1U) != 0));
  }
  return point;
}

/// Halving from 1 to 1e200 would take hundreds of steps to come near 1.
Rational seam_of(const Side& side) {
  const Rational far = std::max(-side.lo, side.hi);
  if (far <= kWideSide * scale_of(side)) {
    return short_middle(side);
  }
  const auto digits = [](const Rational& size) { return std::ssize(digit_text(round_down(size))); };
  const Rational seam = power(10, (digits(far) + digits(scale_of(side))) / 2 - 1);
  return far == side.hi ? seam : -seam;
}

double share_of_box(const Piece& piece, const Piece& box, std::size_t axis) {
  const Side& side = piece.sides[axis];
  const Rational width = side.hi - side.lo;
  const Rational whole = box.sides[axis].hi - box.sides[axis].lo;
  return side.is_point() ? 0 : (width / std::clamp(kWideSide * scale_of(side), width, whole)).convert_to<double>();
}

ByAxis<double> blame_of(const Jet& jet, const PieceValues& values, const Piece& piece, const Piece& box) {
  ByAxis<double> blame{};
  double total = jet.is_smooth ? jet.centre.bounded().radius : 1;
  for_each_axis(jet.axes, [&](std::size_t axis) {
    blame[axis] =
        jet.is_smooth ? jet.slopes[axis].bounded().radius * values.half_widths()[axis] : share_of_box(piece, box, axis);
    total += jet.is_smooth ? blame[axis] : 0;
  });
  const double factor = values.linear(jet).level.radius / total;
  for_each_axis(jet.axes, [&](std::size_t axis) { blame[axis] *= factor; });
  return blame;
}

}  // namespace certmdp
