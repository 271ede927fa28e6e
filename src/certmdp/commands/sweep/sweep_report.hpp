#pragma once

#include "certmdp/commands/sweep/sweep_result.hpp"
#include "certmdp/render/document.hpp"

namespace certmdp {

/// The part of the report that the terminal shows, without the cost of the rest.
Document sweep_summary(const SweepResult& result);

Document sweep_report(const SweepResult& result);

}  // namespace certmdp
