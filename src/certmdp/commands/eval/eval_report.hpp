#pragma once

#include "certmdp/render/document.hpp"

namespace certmdp {

Document eval_report(const Json& result);

}  // namespace certmdp
