#pragma once

#include <cstdint>

#include "certmdp/core/ranges/piece_values.hpp"

// Where in a piece to look for a low value, and where to divide it.
namespace certmdp {

/// Short decimals near the middle.
Point middle_of(const Piece& piece);
/// The corner whose bit for an axis is set where it has the upper end; or near it, if an end is left out.
Point corner_of(const Piece& piece, std::uint32_t upper_ends);
/// Where to halve a side.
Rational seam_of(const Side& side);

/// From 0 to 1: how much of the box's side is left. One that spans many orders of magnitude counts as whole.
double share_of_box(const Piece& piece, const Piece& box, std::size_t axis);
/// Each axis's share in what the linear model of a function leaves open.
ByAxis<double> blame_of(const Jet& jet, const PieceValues& values, const Piece& piece, const Piece& box);

}  // namespace certmdp
