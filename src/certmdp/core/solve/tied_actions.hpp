#pragma once

#include <cstdint>
#include <vector>

#include "certmdp/core/equations/bellman.hpp"

namespace certmdp {

/// Finds the ties at τ = 0 that follow from a symmetry of the model, whatever its size and its numbers.
///
/// `contends` marks, by pair, a set of actions that includes every optimal one, and `values` encloses V. The result
/// gives each contender a kind: two contenders of one state and one kind have exactly the same gain.
std::vector<std::uint32_t> symmetric_kinds(const Bellman& equation, const Balls& values,
                                           const std::vector<bool>& contends);

}  // namespace certmdp
