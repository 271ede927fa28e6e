#pragma once

#include <optional>

#include "certmdp/commands/conform/diagnosis/explanation.hpp"

namespace certmdp {

/// Whether the optimal values are those of value iteration from 0 before it has converged, and what stopped it.
std::optional<Explanation> explain_by_early_stop(const SampledAnswers& samples);

}  // namespace certmdp
