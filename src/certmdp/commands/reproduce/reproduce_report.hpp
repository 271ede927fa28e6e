#pragma once

#include "certmdp/commands/reproduce/reproduce_result.hpp"
#include "certmdp/render/document.hpp"

namespace certmdp {

Document reproduce_report(const ReproduceResult& result);

}  // namespace certmdp
