#pragma once

#include <cstdint>
#include <vector>

#include "certmdp/core/model/draft.hpp"
#include "certmdp/generate/draws.hpp"

namespace certmdp::conjecture {

/// The number of graphs that a pattern can have: ladders, stars, cycles and others.
std::size_t graph_count();

/// A case with much symmetry, described so that it can be drawn again at another size or with one part changed.
struct Pattern {
  std::size_t graph = 0;
  std::size_t states = 1;
  std::size_t actions = 1;
  /// A seed for each part: the rates, the rewards, the policy, the start, the perturbation and the settings.
  std::vector<std::uint64_t> seeds;
};

struct PatternLimits {
  std::size_t states;
  std::size_t actions;
};

Pattern random_pattern(std::size_t graph, PatternLimits limits, Draws& draws);
/// With another size, or one part drawn again.
Pattern mutated(Pattern pattern, PatternLimits limits, Draws& draws);

/// Its few distinct numbers are small, extreme, or among the conjecture's positive `literals`. It is admissible.
Draft draft_of(const Pattern& pattern, const std::vector<Rational>& literals);

}  // namespace certmdp::conjecture
