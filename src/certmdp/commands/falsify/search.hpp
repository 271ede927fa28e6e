#pragma once

#include <cstdint>

#include "certmdp/commands/falsify/trials.hpp"

namespace certmdp::conjecture {

struct SearchSettings {
  std::uint64_t seed = 1;
  /// Random cases. The local search gets 30 times as many evaluations.
  std::size_t cases = 3000;
  std::size_t most_states = 12;
  std::size_t most_actions = 8;
  long cap_bits = 1024;
};

struct SearchOutcome {
  /// Up to the first counterexample, which is shrunk.
  Tally tally;
  std::size_t random_cases = 0;
};

/// Patterns and random cases of every kind, and then a local search from the nearest of each. Uses all threads; the
/// outcome depends only on the conjecture and the settings.
SearchOutcome search(const Conjecture& conjecture, const SearchSettings& settings);

}  // namespace certmdp::conjecture
