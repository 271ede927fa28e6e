#pragma once

#include "certmdp/render/document.hpp"

namespace certmdp {

Document simulate_report(const Json& result);

}  // namespace certmdp
