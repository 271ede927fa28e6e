#pragma once

#include <string>

#include "certmdp/formats/json/json.hpp"

namespace certmdp {

/// Draws a plot of plot.hpp. `title` is for screen readers.
std::string to_svg(const Json& plot, std::string_view title);

/// The part of `to_svg` that draws region and heat plots.
std::string grid_to_svg(const Json& plot, std::string_view title);

}  // namespace certmdp
