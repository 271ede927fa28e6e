#pragma once

#include "certmdp/commands/simulate/simulate_result.hpp"
#include "certmdp/render/document.hpp"

namespace certmdp {

Document simulate_report(const SimulateResult& result);

}  // namespace certmdp
