#pragma once

#include <vector>

#include "certmdp/commands/train/learner.hpp"
#include "certmdp/commands/train/train_result.hpp"
#include "certmdp/formats/load/load.hpp"

namespace certmdp {

struct Training {
  TrainResult result;
  /// The kept run's, by pair.
  std::vector<double> policy;
};

/// Refuses what the settings alone put beyond a limit, and has the loader do the same before it builds a family.
LoadOptions with_training_limits(LoadOptions options, const LearnerSettings& settings);

/// Trains, and encloses the gap to the soft optimum. With `may_repeat`, a run whose gap misses the target
/// is followed by a fresh one with four times the batch, a few times at most, and the best is kept.
Training train_policy(const LoadedCase& input, LearnerSettings settings, bool may_repeat);

}  // namespace certmdp
