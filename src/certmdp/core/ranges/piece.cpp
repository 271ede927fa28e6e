#include "certmdp/core/ranges/piece.hpp"

#include <algorithm>

#include "certmdp/support/invariant.hpp"

namespace certmdp {
namespace {

Piece with_side(Piece piece, std::size_t axis, Side side) {
  piece.sides[axis] = std::move(side);
  return piece;
}

std::vector<Piece> divided_by(const Piece& piece, const Halves& halves) {
  const auto& [axis, seam] = halves;
  const Side& side = piece.sides[axis];
  invariant(side.lo < seam && seam < side.hi, "a seam lies within the side that it divides");
  return {with_side(piece, axis, {side.lo, seam, side.has_lo, true}),
          with_side(piece, axis, {seam, side.hi, true, side.has_hi})};
}

std::vector<Piece> divided_by(const Piece& piece, const Cut& cut) {
  const auto& [axis, threshold] = cut;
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

std::vector<Piece> divided_by(const Piece& piece, const Cases& cases) {
  invariant(!cases.alternatives.empty(), "a step has an outcome");
  std::vector<Piece> parts;
  for (const Piece::Assumption& outcome : cases.alternatives) {
    parts.emplace_back(piece).assumptions.push_back(outcome);
  }
  return parts;
}

}  // namespace

Piece Piece::at(const Point& point) {
  Piece piece;
  piece.sides.reserve(point.size());
  for (const Rational& value : point) {
    piece.sides.push_back({value, value});
  }
  return piece;
}

bool Piece::is_point() const { return std::ranges::all_of(sides, &Side::is_point); }

bool Piece::reaches(const Point& point) const {
  return std::ranges::equal(sides, point,
                            [](const Side& side, const Rational& x) { return side.lo <= x && x <= side.hi; });
}

std::optional<double> Piece::assumed(Assumption::Kind kind, std::uint32_t subject) const {
  for (const Assumption& assumption : assumptions) {
    if (assumption.kind == kind && assumption.subject == subject) {
      return assumption.outcome;
    }
  }
  return std::nullopt;
}

std::vector<Piece> parts_of(const Piece& piece, const Division& division) {
  return std::visit([&](const auto& how) { return divided_by(piece, how); }, division);
}

}  // namespace certmdp
