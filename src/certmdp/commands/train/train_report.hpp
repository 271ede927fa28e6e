#pragma once

#include "certmdp/render/document.hpp"

namespace certmdp {

Document train_report(const Json& result);

}  // namespace certmdp
