#pragma once

#include "certmdp/certmdp.hpp"
#include "certmdp/commands/check/check_result.hpp"

namespace certmdp {

Inside inside_of(Verdict verdict);
CheckSummary summary_of(const CheckResult& result);

}  // namespace certmdp
