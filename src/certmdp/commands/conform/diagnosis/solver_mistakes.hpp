#pragma once

#include <optional>

#include "certmdp/commands/conform/diagnosis/explanation.hpp"

namespace certmdp {

/// A mistake of a discrete-time solver, or of the scaling for it, that gives these optimal values or policies.
std::optional<Explanation> explain_by_solver(const SampledAnswers& samples);

}  // namespace certmdp
