#pragma once

#include "certmdp/commands/falsify/falsify_result.hpp"
#include "certmdp/render/document.hpp"

namespace certmdp {

Document falsify_report(const FalsifyResult& result);

}  // namespace certmdp
