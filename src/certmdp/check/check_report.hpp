#pragma once

#include "certmdp/check/check_result.hpp"
#include "certmdp/report/document.hpp"

namespace certmdp {

Document check_report(const CheckResult& result);

}  // namespace certmdp
