#pragma once

#include "certmdp/core/equations/chain.hpp"
#include "certmdp/propose/occupancy_guess.hpp"

namespace certmdp {

/// d = rρ(rI − Q)⁻¹, each entry to its own relative accuracy, and an exact zero for an unreachable state.
/// Where no method succeeds, the other entries are the ball around [0, 1].
Balls solve_occupancy(const Chain& chain, const Balls& initial, const Ball& discount_rate, Precision precision,
                      OccupancyMethod method = OccupancyMethod::automatic);

}  // namespace certmdp
