#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "certmdp/formats/json/json.hpp"

namespace certmdp {

struct Axis {
  std::string label;
  bool logarithmic = false;
};

struct Series {
  std::string name;
  std::vector<std::pair<double, double>> points;
  /// "line", "dashed", "points" or "marked" (a line with points).
  std::string style = "line";
};

/// Points that are not finite, or not positive on a logarithmic axis, are left out.
Json line_plot(const Axis& x, const Axis& y, const std::vector<Series>& series);

struct Bars {
  std::string name;
  /// One for each category; not negative.
  std::vector<double> heights;
};

Json bar_plot(const std::string& x_label, const std::string& y_label, const std::vector<std::string>& categories,
              const std::vector<Bars>& series);

struct Panel {
  std::string title;
  /// The cell at (xs[i], ys[j]) is at i·|ys| + j.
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

/// Each value is the index of a category. The first category is drawn as the background.
Json region_plot(const Grid& grid, const std::vector<Panel>& panels, const std::vector<std::string>& categories);

/// Values on a colour scale, which diverges from 0 if they have both signs.
Json heat_plot(const Grid& grid, const std::vector<Panel>& panels, const std::string& value_label);

}  // namespace certmdp
