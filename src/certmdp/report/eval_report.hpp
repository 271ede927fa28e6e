#pragma once

#include "certmdp/report/document.hpp"

namespace certmdp {

Document eval_report(const Json& result);

}  // namespace certmdp
