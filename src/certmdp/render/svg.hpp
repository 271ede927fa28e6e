#pragma once

#include <string>
#include <string_view>

#include "certmdp/render/plot.hpp"

namespace certmdp {

/// `title` is for screen readers.
std::string to_svg(const Plot& plot, std::string_view title);

// The parts of `to_svg`.
std::string draw_plot(const LinePlot& plot, std::string_view title);
std::string draw_plot(const BarPlot& plot, std::string_view title);
std::string draw_plot(const RegionPlot& plot, std::string_view title);
std::string draw_plot(const HeatPlot& plot, std::string_view title);

}  // namespace certmdp
