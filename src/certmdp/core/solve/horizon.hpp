#pragma once

#include "certmdp/core/equations/chain.hpp"

namespace certmdp {

/// ∫ from 0 to `horizon` > 0 of ρ·exp(Qt)·rewards dt. Refuses a horizon that is out of reach for the chain.
Ball total_reward(const Chain& chain, const Balls& initial, const Balls& rewards, const Ball& horizon);

}  // namespace certmdp
