#pragma once

#include "certmdp/render/document.hpp"

namespace certmdp {

Document falsify_report(const Json& result);

}  // namespace certmdp
