#pragma once

#include "certmdp/formats/explicit/tra_transitions.hpp"

namespace certmdp {

/// Adds rewards of states or of jumps, and gives the number of rows. A reward on a jump is earned at the jump's rate.
/// Jumps that join the same two states take a row each, in their order.
std::size_t add_tra_rewards(const TraSection& section, TraModel& tra);

}  // namespace certmdp
