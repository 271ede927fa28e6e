#pragma once

#include "certmdp/commands/certify/certify_result.hpp"

namespace certmdp {

/// Refuses a result, read from `json`, whose parts contradict each other.
void require_consistent(const JsonSlot& json, const CertifyResult& result);

}  // namespace certmdp
