#pragma once

#include "certmdp/commands/check/check_result.hpp"

namespace certmdp {

/// Refuses a result, read from `json`, whose parts contradict each other.
void require_consistent(const JsonSlot& json, const CheckResult& result);

}  // namespace certmdp
