#include "certmdp/render/plot.hpp"

#include <cmath>

namespace certmdp {

bool PlotAxis::can_show(double value) const { return std::abs(value) < 1e300 && (!logarithmic || value > 1e-300); }

LinePlot line_plot(const PlotAxis& x, const PlotAxis& y, const std::vector<Series>& series) {
  LinePlot plot{x, y, series};
  for (Series& each : plot.series) {
    std::erase_if(each.points,
                  [&](const auto& point) { return !x.can_show(point.first) || !y.can_show(point.second); });
  }
  std::erase_if(plot.series, [](const Series& each) { return each.points.empty(); });
  return plot;
}

BarPlot bar_plot(const std::string& x_label, const std::string& y_label, const std::vector<std::string>& categories,
                 const std::vector<Bars>& series) {
  return {x_label, y_label, categories, series};
}

RegionPlot region_plot(const Grid& grid, const std::vector<Panel>& panels, const std::vector<std::string>& categories) {
  return {grid, panels, categories};
}

HeatPlot heat_plot(const Grid& grid, const std::vector<Panel>& panels, const std::string& value_label) {
  return {grid, panels, value_label};
}

}  // namespace certmdp
