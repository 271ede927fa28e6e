#pragma once

#include <optional>

#include "certmdp/search/box_search.hpp"

namespace certmdp {

/// Nothing if doubles could not tell the parts apart.
std::optional<Division> division_of(const Piece& piece, const Assessment& assessment, const Piece& box);

}  // namespace certmdp
