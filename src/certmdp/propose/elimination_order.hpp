#pragma once

#include <optional>

#include "certmdp/core/equations/elimination.hpp"

namespace certmdp {

EliminationOrder natural_order(const JumpPattern& chain);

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

}  // namespace certmdp
