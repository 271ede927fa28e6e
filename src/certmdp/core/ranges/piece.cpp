#include "certmdp/core/ranges/piece.hpp"

#include <algorithm>

#include "certmdp/support/invariant.hpp"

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

Piece with_side(Piece piece, std::size_t axis, Side side) {
  piece.sides[axis] = std::move(side);
  return piece;
}

}  // namespace

Rational Side::middle() const {
  if (is_point()) {
    return lo;
  }
  // The shortest decimal in the middle fifth: formulas have their zeros and peaks at such numbers.
  const Rational centre = (lo + hi) / 2;
  const Rational reach = (hi - lo) / 10;
  for (Rational unit = decimal_unit(hi - lo) * 10;; unit /= 10) {
    if (Rational near = nearest_multiple(centre, unit); abs(near - centre) <= reach) {
      return near;
    }
  }
}

Rational Side::near_end(bool upper) const {
  const Rational& end = upper ? hi : lo;
  if (upper ? has_hi : has_lo) {
    return end;
  }
  const Rational unit = decimal_unit(hi - lo) / 1000;
  return nearest_multiple(upper ? end - unit : end + unit, unit);
}

Rational Side::scale() const { return std::max({Rational(1), lo, -hi}); }

double Side::share_of(const Side& whole) const {
  const Rational width = hi - lo;
  return is_point() ? 0 : (width / std::clamp(kWideSide * scale(), width, whole.hi - whole.lo)).convert_to<double>();
}

Piece Piece::at(const Point& point) {
  Piece piece;
  piece.sides.reserve(point.size());
  for (const Rational& value : point) {
    piece.sides.push_back({value, value});
  }
  return piece;
}

bool Piece::is_point() const { return std::ranges::all_of(sides, &Side::is_point); }

Point Piece::middle() const {
  Point point;
  std::ranges::transform(sides, std::back_inserter(point), &Side::middle);
  return point;
}

Point Piece::corner(std::uint32_t upper_ends) const {
  Point point;
  point.reserve(sides.size());
  for (const Side& side : sides) {
    point.push_back(side.near_end(((upper_ends >> point.size()) & 1U) != 0));
  }
  return point;
}

std::optional<double> Piece::assumed(Assumption::Kind kind, std::uint32_t subject) const {
  for (const Assumption& assumption : assumptions) {
    if (assumption.kind == kind && assumption.subject == subject) {
      return assumption.outcome;
    }
  }
  return std::nullopt;
}

std::vector<Piece> halves(const Piece& piece, std::size_t axis, const Rational& seam) {
  const Side& side = piece.sides[axis];
  invariant(side.lo < seam && seam < side.hi, "a seam lies within the side that it divides");
  return {with_side(piece, axis, {side.lo, seam, side.has_lo, true}),
          with_side(piece, axis, {seam, side.hi, true, side.has_hi})};
}

std::vector<Piece> cut_at(const Piece& piece, std::size_t axis, const Rational& threshold) {
  const Side& side = piece.sides[axis];
  const bool has_below = side.lo < threshold;
  const bool has_above = threshold < side.hi;
  invariant(side.lo <= threshold && threshold <= side.hi, "a threshold lies within the side that it cuts");
  std::vector<Piece> parts;
  if (has_below) {
    parts.push_back(with_side(piece, axis, {side.lo, threshold, side.has_lo, false}));
  }
  if ((has_below || side.has_lo) && (has_above || side.has_hi)) {
    parts.push_back(with_side(piece, axis, {threshold, threshold}));
  }
  if (has_above) {
    parts.push_back(with_side(piece, axis, {threshold, side.hi, false, side.has_hi}));
  }
  return parts;
}

std::vector<Piece> cases_of(const Piece& piece, const std::vector<Piece::Assumption>& alternatives) {
  std::vector<Piece> cases(alternatives.size(), piece);
  for (std::size_t index = 0; index < cases.size(); ++index) {
    cases[index].assumptions.push_back(alternatives[index]);
  }
  return cases;
}

}  // namespace certmdp
