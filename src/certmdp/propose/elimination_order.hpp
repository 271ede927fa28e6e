#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "certmdp/propose/jump_pattern.hpp"

namespace certmdp {

/// The order in which to eliminate the states.
using EliminationOrder = std::vector<std::uint32_t>;

/// An order that makes elimination cheaper than iterating, if one is easy to find.
std::optional<EliminationOrder> cheap_order(const JumpPattern& chain);

/// An order that fits in memory and takes minutes at most: the last resort, when iterating has failed.
std::optional<EliminationOrder> feasible_order(const JumpPattern& chain);

}  // namespace certmdp
