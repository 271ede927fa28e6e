#pragma once

#include <functional>

#include "certmdp/commands/conform/grading/outcome.hpp"

namespace certmdp {

/// Asks the implementation about ever simpler cases, and returns the last for which `fails_alike` held. No step
/// brings in an edge that the case did not have, such as τ = 0, since that would be another bug.
CaseOutcome smallest_failure(const CaseOutcome& failure, Implementation& implementation, const Accuracy& accuracy,
                             const std::function<bool(const CaseOutcome&)>& fails_alike);

}  // namespace certmdp
