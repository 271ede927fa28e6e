#pragma once

#include "certmdp/core/equations/chain.hpp"

namespace certmdp {

/// The mean number of jumps that the fastest state makes in `time`. Loops are as long as its upper end asks, so this
/// throws `Undecided` unless that end is small, or within a factor of 3 of the lower one.
Ball bounded_event_count(const Chain& chain, const Ball& time);

}  // namespace certmdp
