#include "certmdp/render/plot_json.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "certmdp/render/variant_json.hpp"
#include "certmdp/support/indices.hpp"

namespace certmdp {
namespace {

std::string_view style_name(SeriesStyle style) {
  constexpr std::array<std::string_view, 4> kNames{"line", "dashed", "points", "marked"};
  return kNames.at(static_cast<std::size_t>(style));
}

bool is_drawable(double value) { return PlotAxis{}.can_show(value); }

template <typename Fits>
void require_each(const JsonSlot& list, const std::vector<double>& values, Fits fits, std::string_view rule) {
  for (const std::size_t index : indices(values.size())) {
    if (!fits(values[index])) {
      list.item(index).reject(rule);
    }
  }
}

template <typename Value>
void filled_field(const JsonSlot& json, std::string_view key, std::vector<Value>& values) {
  json.field(key, values);
  if (json.is_read() && values.empty()) {
    json.member(key).reject("at least one entry is needed here");
  }
}

void centres_field(const JsonSlot& json, std::string_view key, std::vector<double>& centres) {
  filled_field(json, key, centres);
  if (json.is_read()) {
    require_each(json.member(key), centres, is_drawable, "a number that can be drawn is needed here");
  }
}

/// A cell may also be null.
template <typename Fits>
void require_cells(const JsonSlot& json, const Grid& grid, const std::vector<Panel>& panels, Fits fits,
                   std::string_view rule) {
  const JsonSlot list = json.member("panels");
  for (const std::size_t index : indices(panels.size())) {
    const JsonSlot panel = list.item(index);
    const JsonSlot values = panel.member("values");
    if (panels[index].values.size() != grid.xs.size() * grid.ys.size()) {
      values.reject("a value is needed for each cell of the grid");
    }
    require_each(
        values, panels[index].values, [&](double value) { return std::isnan(value) || fits(value); }, rule);
  }
}

}  // namespace

static void map_json(const JsonSlot& json, Series& series) {
  json.field("name", series.name);
  json.member("style").word(
      series.style, {SeriesStyle::line, SeriesStyle::dashed, SeriesStyle::points, SeriesStyle::marked}, style_name);
  filled_field(json, "points", series.points);
  if (json.is_read() || !series.errors.empty()) {
    json.newer_field("errors", series.errors);
  }
}

static void map_json(const JsonSlot& json, LinePlot& plot) {
  json.field("x_label", plot.x.label);
  json.field("x_log", plot.x.logarithmic);
  json.field("y_label", plot.y.label);
  json.field("y_log", plot.y.logarithmic);
  json.field("series", plot.series);
  if (!json.is_read()) {
    return;
  }
  for (const std::size_t series : indices(plot.series.size())) {
    if (!plot.series[series].can_show_errors(plot.y)) {
      json.member("series").item(series).member("errors").reject("a length is needed for each point");
    }
    const auto& points = plot.series[series].points;
    for (const std::size_t point : indices(points.size())) {
      if (!plot.x.can_show(points[point].first) || !plot.y.can_show(points[point].second)) {
        json.member("series").item(series).member("points").item(point).reject("it has no place on the axes");
      }
    }
  }
}

static void map_json(const JsonSlot& json, Bars& bars) {
  json.field("name", bars.name);
  json.field("heights", bars.heights);
  if (json.is_read()) {
    require_each(
        json.member("heights"), bars.heights, [](double height) { return height >= 0 && is_drawable(height); },
        "a height that can be drawn is needed here");
  }
}

static void map_json(const JsonSlot& json, BarPlot& plot) {
  json.field("x_label", plot.x_label);
  json.field("y_label", plot.y_label);
  filled_field(json, "categories", plot.categories);
  filled_field(json, "series", plot.series);
  for (const std::size_t index : indices(plot.series.size())) {
    if (json.is_read() && plot.series[index].heights.size() != plot.categories.size()) {
      json.member("series").item(index).member("heights").reject("a height is needed for each category");
    }
  }
}

static void map_json(const JsonSlot& json, Panel& panel) {
  json.field("title", panel.title);
  json.field("values", panel.values);
}

/// Adds its keys to the plot's own object.
static void map_json(const JsonSlot& json, Grid& grid) {
  json.field("x_label", grid.x_label);
  centres_field(json, "xs", grid.xs);
  json.field("y_label", grid.y_label);
  centres_field(json, "ys", grid.ys);
  json.field("baseline", grid.baseline);
}

static void map_json(const JsonSlot& json, RegionPlot& plot) {
  map_json(json, plot.grid);
  filled_field(json, "panels", plot.panels);
  filled_field(json, "categories", plot.categories);
  if (json.is_read()) {
    const auto is_category = [&](double value) {
      return value >= 0 && value < static_cast<double>(plot.categories.size()) && value == std::floor(value);
    };
    require_cells(json, plot.grid, plot.panels, is_category, "the index of a category is needed here");
  }
}

static void map_json(const JsonSlot& json, HeatPlot& plot) {
  map_json(json, plot.grid);
  filled_field(json, "panels", plot.panels);
  json.field("value_label", plot.value_label);
  if (json.is_read()) {
    require_cells(json, plot.grid, plot.panels, is_drawable, "a number that can be drawn is needed here");
  }
}

void map_json(const JsonSlot& json, Plot& plot) {
  static const std::vector<Named<Plot>> kinds{
      {"lines", LinePlot{}}, {"bars", BarPlot{}}, {"regions", RegionPlot{}}, {"heat", HeatPlot{}}};
  map_variant(json, plot, kinds);
}

}  // namespace certmdp
