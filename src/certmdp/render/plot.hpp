#pragma once

#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace certmdp {

struct PlotAxis {
  std::string label;
  bool logarithmic = false;

  /// Whether the value has a place on this axis.
  [[nodiscard]] bool can_show(double value) const;
};

enum class SeriesStyle {
  line,
  dashed,
  points,
  /// A line with points.
  marked,
};

struct Series {
  std::string name;
  std::vector<std::pair<double, double>> points;
  SeriesStyle style = SeriesStyle::line;
  /// Empty, or for each point how far its bar reaches up and down. Not for a logarithmic y.
  std::vector<double> errors = {};

  [[nodiscard]] bool can_show_errors(const PlotAxis& y) const;
};

struct LinePlot {
  PlotAxis x;
  PlotAxis y;
  std::vector<Series> series;
};

/// Points that are not finite, or not positive on a logarithmic axis, are left out.
LinePlot line_plot(const PlotAxis& x, const PlotAxis& y, const std::vector<Series>& series);

struct Bars {
  std::string name;
  /// One for each category; not negative.
  std::vector<double> heights;
};

struct BarPlot {
  std::string x_label;
  std::string y_label;
  std::vector<std::string> categories;
  std::vector<Bars> series;
};

BarPlot bar_plot(const std::string& x_label, const std::string& y_label, const std::vector<std::string>& categories,
                 const std::vector<Bars>& series);

struct Panel {
  std::string title;
  /// The cell at (xs[i], ys[j]) is at i·|ys| + j. One that is not finite is drawn grey.
  std::vector<double> values;
};

/// Evenly spaced cells.
struct Grid {
  std::string x_label;
  std::vector<double> xs;
  std::string y_label;
  std::vector<double> ys;
  /// Drawn as a cross.
  std::optional<std::pair<double, double>> baseline;
};

struct RegionPlot {
  Grid grid;
  std::vector<Panel> panels;
  std::vector<std::string> categories;
};

/// Each value is the index of a category. The first category is drawn as the background.
RegionPlot region_plot(const Grid& grid, const std::vector<Panel>& panels, const std::vector<std::string>& categories);

struct HeatPlot {
  Grid grid;
  std::vector<Panel> panels;
  std::string value_label;
};

/// Values on a colour scale, which diverges from 0 if they have both signs.
HeatPlot heat_plot(const Grid& grid, const std::vector<Panel>& panels, const std::string& value_label);

using Plot = std::variant<LinePlot, BarPlot, RegionPlot, HeatPlot>;

}  // namespace certmdp
