#pragma once

#include "certmdp/report/document.hpp"

namespace certmdp {

Document check_report(const Json& result);

}  // namespace certmdp
