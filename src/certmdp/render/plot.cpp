#include "certmdp/render/plot.hpp"

#include <algorithm>
#include <cmath>

namespace certmdp {

bool PlotAxis::can_show(double value) const { return std::abs(value) < 1e300 && (!logarithmic || value > 1e-300); }

bool Series::can_show_errors(const PlotAxis& y) const {
  const auto is_length = [&](double error) { return error >= 0 && y.can_show(error); };
  return errors.empty() || (!y.logarithmic && errors.size() == points.size() && std::ranges::all_of(errors, is_length));
}

LinePlot line_plot(const PlotAxis& x, const PlotAxis& y, const std::vector<Series>& series) {
  LinePlot plot{x, y, series};
  for (Series& each : plot.series) {
    const std::size_t lost = std::erase_if(
        each.points, [&](const auto& point) { return !x.can_show(point.first) || !y.can_show(point.second); });
    if (lost > 0 || !each.can_show_errors(y)) {
      each.errors.clear();
    }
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
