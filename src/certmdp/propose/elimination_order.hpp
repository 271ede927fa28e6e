#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "certmdp/propose/jump_pattern.hpp"

namespace certmdp {

/// The order in which to eliminate the states.
using EliminationOrder = std::vector<std::uint32_t>;

struct EliminationPlan {
  EliminationOrder order;
  /// What eliminating in that order costs.
  double products = 0;
};

/// The states' own order, if it takes at most so many products for each jump. Finding that out is quick.
std::optional<EliminationPlan> natural_plan(const JumpPattern& chain, double products_per_jump);

/// An order that is cheap even in long numbers, if one is easy to find.
std::optional<EliminationPlan> cheap_plan(const JumpPattern& chain);

/// An order that fits in memory and takes minutes at most: the last resort, when iterating has failed.
std::optional<EliminationPlan> feasible_plan(const JumpPattern& chain);

/// For each place in the order, the later places that elimination links it to, rising.
std::vector<std::vector<std::uint32_t>> later_neighbours(const JumpPattern& chain, const EliminationOrder& order);

}  // namespace certmdp
