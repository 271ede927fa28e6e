#pragma once

#include <vector>

#include "certmdp/commands/simulate/jump_model.hpp"

namespace certmdp {

/// The expected undiscounted reward over [0, horizon] under a policy by pair. It is deterministic, by uniformization
/// in doubles, and is no enclosure. The model must have a jump.
double expected_total(const JumpModel& model, const std::vector<double>& policy, double horizon);

/// The same when actions are drawn on a grid of `steps` steps, as `Clock::Kind::grid` draws them.
double expected_grid_total(const JumpModel& model, const std::vector<double>& policy, double horizon,
                           std::size_t steps);

}  // namespace certmdp
