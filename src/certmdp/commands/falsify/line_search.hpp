#pragma once

#include <functional>

namespace certmdp::conjecture {

/// Looks along a line for the place where a positive `height` reaches 0, or is least. The height at 0 is 1, and is
/// infinite where the line is blocked. A height of 0 ends the search. Returns the best place found, which may be 0.
/// The first probes are at ±`stride`.
double search_line(const std::function<double(double place)>& height, double stride);

}  // namespace certmdp::conjecture
