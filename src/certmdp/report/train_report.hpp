#pragma once

#include "certmdp/report/document.hpp"

namespace certmdp {

Document train_report(const Json& result);

}  // namespace certmdp
