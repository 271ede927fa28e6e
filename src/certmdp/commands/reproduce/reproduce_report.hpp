#pragma once

#include "certmdp/render/document.hpp"

namespace certmdp {

Document reproduce_report(const Json& result);

}  // namespace certmdp
