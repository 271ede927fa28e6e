#pragma once

#include "certmdp/report/document.hpp"

namespace certmdp {

Document simulate_report(const Json& result);

}  // namespace certmdp
