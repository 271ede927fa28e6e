#pragma once

#include <string_view>
#include <vector>

#include "certmdp/core/model/draft.hpp"
#include "certmdp/generate/draws.hpp"

namespace certmdp {

/// A kind of random case: a change to a dense one that keeps it valid.
struct CaseFamily {
  std::string_view name;
  void (*shape)(Draft&, Draws&);
  /// Not if it has a size of its own, or is made in exact arithmetic.
  bool may_be_large = true;
};

const std::vector<CaseFamily>& case_families();

/// Every rate positive, every number a small fraction, μ uniform.
Draft dense_draft(std::size_t states, std::size_t actions, Draws& draws);

/// The small integers that determine a case. A family may use fewer states or actions.
struct Recipe {
  std::size_t family = 0;
  std::size_t states = 1;
  std::size_t actions = 1;
  std::uint64_t seed = 0;
};

/// Where a dense case would have thousands of jumps, each action starts with one to the next state and about two more.
Draft draw_case(const Recipe& recipe);

}  // namespace certmdp
