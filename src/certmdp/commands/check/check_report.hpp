#pragma once

#include "certmdp/commands/check/check_result.hpp"
#include "certmdp/render/document.hpp"

namespace certmdp {

Document check_report(const CheckResult& result);

}  // namespace certmdp
