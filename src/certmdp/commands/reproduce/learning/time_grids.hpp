#pragma once

#include <vector>

#include "certmdp/commands/reproduce/learning/setup.hpp"
#include "certmdp/commands/reproduce/part.hpp"

namespace certmdp {

/// Appendix F: training at events against training on fixed grids.
struct TimeGridStudy {
  Setup setup;
  /// Steps in an episode, rising. Market making needs three and queueing two.
  std::vector<std::size_t> steps;
};

TimeGridStudy market_making_grids(bool full);
TimeGridStudy queueing_grids(bool full);

PartResult run_market_making_grids(const TimeGridStudy& study, const ReproduceSettings& settings);
PartResult run_queueing_grids(const TimeGridStudy& study, const ReproduceSettings& settings);

/// Encloses the optimum of examples/market_making_exponential.toml over [0, 1], for continuous quotes that may
/// depend on the time.
Ball inferred_optimum();

}  // namespace certmdp
