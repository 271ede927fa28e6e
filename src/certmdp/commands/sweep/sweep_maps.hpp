#pragma once

#include <string>

#include "certmdp/commands/sweep/sweep_result.hpp"
#include "certmdp/render/plot.hpp"

namespace certmdp {

/// A printed figure as a double, and NaN for none. For plots and for summaries that are no verdicts.
double plotted(const std::string& figure);

/// Whether there are one or two axes, and few enough cells to draw.
bool can_be_mapped(const SweepPlan& plan);
Grid map_grid(const SweepPlan& plan);

/// Where two sets hold, with a panel for each τ, or for twelve of them.
RegionPlot region_map(const SweepResult& result, SweepSet first, SweepSet second);

/// The true value of each cell at the first τ: in the file's units, if the result has those.
HeatPlot value_map(const SweepResult& result);
/// The same over the baseline's value, both with any reward shift.
HeatPlot ratio_map(const SweepResult& result);

}  // namespace certmdp
