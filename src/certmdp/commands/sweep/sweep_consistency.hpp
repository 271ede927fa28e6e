#pragma once

#include "certmdp/commands/sweep/sweep_result.hpp"

namespace certmdp {

/// Refuses a row, read from `json`, that contradicts itself or the plan. `tau` is its place in the plan's.
void require_consistent(const JsonSlot& json, const SweepRow& row, const SweepPlan& plan, std::size_t tau);

}  // namespace certmdp
