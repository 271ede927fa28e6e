#pragma once

#include <vector>

#include "certmdp/commands/falsify/score.hpp"
#include "certmdp/generate/draws.hpp"
#include "certmdp/generate/shrink.hpp"

namespace certmdp::conjecture {

/// Brings cases nearer to meeting the assumptions, and remembers which edits did so.
class Repairs {
 public:
  Repairs(const std::vector<Rational>& literals, PatternLimits limits);

  /// Tries the edits that have helped before, and then at most `new_edits` others. `reading` is that of the draft.
  void apply(Trials& trials, Draft& draft, Reading& reading, std::size_t new_edits, Draws& draws);

 private:
  std::vector<Edit> edits_;
  /// Places in `edits_`.
  std::vector<std::size_t> helpful_;
};

}  // namespace certmdp::conjecture
