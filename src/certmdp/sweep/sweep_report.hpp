#pragma once

#include "certmdp/report/document.hpp"
#include "certmdp/sweep/sweep_result.hpp"

namespace certmdp {

/// The part of the report that the terminal shows, without the cost of the rest.
Document sweep_summary(const SweepResult& result);

Document sweep_report(const SweepResult& result);

}  // namespace certmdp
