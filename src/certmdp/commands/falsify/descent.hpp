#pragma once

#include "certmdp/commands/falsify/score.hpp"
#include "certmdp/generate/draws.hpp"

namespace certmdp::conjecture {

struct DescentLimits {
  PatternLimits sizes;
  /// Of `Trials::work`.
  std::size_t work;
};

/// Moves from `start` towards meeting the assumptions, and then drives the slack down. Stops at a counterexample,
/// when it stalls, or at the limit of work.
void descend(Trials& trials, const Draft& start, Scale scale, DescentLimits limits, Draws& draws);

}  // namespace certmdp::conjecture
