#pragma once

#include <vector>

#include "certmdp/core/ranges/box_search.hpp"

namespace certmdp {

/// Smaller pieces that together have all the points of `piece`; or none, if doubles could not tell them apart.
/// Any choice among the ways to divide is sound, so the assessment's hints need not be right.
std::vector<Piece> divided(const Piece& piece, const Assessment& assessment, const Piece& box);

}  // namespace certmdp
