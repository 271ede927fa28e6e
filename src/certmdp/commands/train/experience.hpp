#pragma once

#include <vector>

#include "certmdp/commands/train/actor.hpp"

namespace certmdp {

/// Draws an actor's decisions from a task, which must outlive it. Times are in the task's units.
class Experience {
 public:
  /// A `step` of 0 means the event clock.
  Experience(const LearningTask& task, double step, std::uint64_t seed);

  /// Whole episodes from the initial law, each cut at `length`.
  Batch episodes(Actor& actor, std::size_t count, double length);

  /// At least `count` decisions in short pieces, whose cost does not grow with 1/r. The pieces continue one discounted
  /// path from the initial law, but for a share `anywhere` of them, which start in a uniform state.
  Batch pieces(Actor& actor, std::size_t count, double anywhere);

 private:
  /// Decides at `at`, and moves it on to the next decision.
  Decision advance(Actor& actor, Position& at, bool with_rival);

  const LearningTask& task_;
  double step_;
  Chance chance_;
  std::vector<double> initial_sums_;
  /// Where the discounted path has got to.
  std::size_t resume_;
};

}  // namespace certmdp
