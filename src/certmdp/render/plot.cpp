#include "certmdp/render/plot.hpp"

#include <cmath>

namespace certmdp {
namespace {

Json grid_plot(std::string_view type, const Grid& grid, const std::vector<Panel>& panels) {
  Json plot{{"type", type}, {"x_label", grid.x_label}, {"xs", grid.xs}, {"y_label", grid.y_label}, {"ys", grid.ys}};
  plot["baseline"] = grid.baseline ? Json(*grid.baseline) : Json();
  for (const Panel& panel : panels) {
    Json values = Json::array();
    for (const double value : panel.values) {
      values.push_back(std::isfinite(value) ? Json(value) : Json());
    }
    plot["panels"].push_back({{"title", panel.title}, {"values", values}});
  }
  return plot;
}

}  // namespace

Json line_plot(const Axis& x, const Axis& y, const std::vector<Series>& series) {
  const auto fits = [](const Axis& axis, double value) {
    return std::abs(value) < 1e300 && (!axis.logarithmic || value > 1e-300);
  };
  Json plot{{"type", "lines"},    {"x_label", x.label},     {"x_log", x.logarithmic},
            {"y_label", y.label}, {"y_log", y.logarithmic}, {"series", Json::array()}};
  for (const Series& each : series) {
    Json points = Json::array();
    for (const auto& point : each.points) {
      if (fits(x, point.first) && fits(y, point.second)) {
        points.push_back(point);
      }
    }
    if (!points.empty()) {
      plot["series"].push_back({{"name", each.name}, {"style", each.style}, {"points", points}});
    }
  }
  return plot;
}

Json bar_plot(const std::string& x_label, const std::string& y_label, const std::vector<std::string>& categories,
              const std::vector<Bars>& series) {
  Json plot{{"type", "bars"}, {"x_label", x_label}, {"y_label", y_label}, {"categories", categories}};
  for (const Bars& bars : series) {
    plot["series"].push_back({{"name", bars.name}, {"heights", bars.heights}});
  }
  return plot;
}

Json region_plot(const Grid& grid, const std::vector<Panel>& panels, const std::vector<std::string>& categories) {
  Json plot = grid_plot("regions", grid, panels);
  plot["categories"] = categories;
  return plot;
}

Json heat_plot(const Grid& grid, const std::vector<Panel>& panels, const std::string& value_label) {
  Json plot = grid_plot("heat", grid, panels);
  plot["value_label"] = value_label;
  return plot;
}

}  // namespace certmdp
