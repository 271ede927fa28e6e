#pragma once

#include "certmdp/core/equations/chain.hpp"

namespace certmdp {

/// Checks the invariants that `Chain` states. A rate that is too wide to have a sign passes.
void check_chain(const Chain& chain);

}  // namespace certmdp
