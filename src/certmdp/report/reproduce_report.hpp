#pragma once

#include "certmdp/report/document.hpp"

namespace certmdp {

Document reproduce_report(const Json& result);

}  // namespace certmdp
