#pragma once

#include "certmdp/report/document.hpp"

namespace certmdp {

Document falsify_report(const Json& result);

}  // namespace certmdp
