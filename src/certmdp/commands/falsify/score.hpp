#pragma once

#include <tuple>

#include "certmdp/commands/falsify/patterns.hpp"
#include "certmdp/commands/falsify/trials.hpp"

namespace certmdp::conjecture {

enum class Scale { relative, absolute };

/// How near a case is to a counterexample; the lower, the nearer.
struct Score {
  /// A tie has no slack to drive down, and is no counterexample, so it ranks behind every case that has some.
  enum class Stage { slack, no_slack, unmet, lost };

  Stage stage = Stage::lost;
  /// Of the claim's slack, or of the distance to meeting the assumptions.
  double log_gap = 0;

  bool operator<(const Score& other) const { return std::tie(stage, log_gap) < std::tie(other.stage, other.log_gap); }
};

Score score_of(const Reading& reading, Scale scale);

}  // namespace certmdp::conjecture
