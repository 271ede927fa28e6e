#include "certmdp/render/svg.hpp"

#include <algorithm>

#include "certmdp/render/svg_canvas.hpp"
#include "certmdp/support/indices.hpp"

namespace certmdp {
namespace {

constexpr double kRight = SvgCanvas::kWidth - 18;

std::string_view colour_of(std::size_t series) { return kPalette.at(series % kPalette.size()); }

std::vector<std::string> series_names(const Json& plot) {
  std::vector<std::string> names;
  for (const Json& series : plot.at("series")) {
    names.push_back(series.at("name"));
  }
  return names;
}

/// Leaves room for the longest label of the vertical axis.
double left_edge(const Scale& y) {
  double widest = 0;
  for (const auto& [value, label] : y.ticks(5)) {
    widest = std::max(widest, SvgCanvas::text_width(label));
  }
  return 36 + widest;
}

double label_axes(SvgCanvas& canvas, const Json& plot, const Scale& x, const Scale& y) {
  canvas.text((x.from_pixel + x.to_pixel) / 2, y.from_pixel + 38, plot.at("x_label").get<std::string>());
  canvas.text(16, (y.from_pixel + y.to_pixel) / 2, plot.at("y_label").get<std::string>(), "middle", true);
  return y.from_pixel + 46;
}

void draw_series(SvgCanvas& canvas, const std::vector<std::pair<double, double>>& points, const Json& style,
                 std::size_t index, bool is_key) {
  if (style != "points") {
    canvas.polyline(points, colour_of(index), style == "dashed" ? 1.5 : 2.2, style == "dashed");
  }
  if (style == "points" || style == "marked" || points.size() == 1) {
    for (const auto& [x, y] : is_key ? std::span(points).subspan(1, 1) : std::span(points)) {
      canvas.marker(x, y, index, points.size() > 60 ? 1.8 : 3.4);
    }
  }
}

std::string lines_to_svg(const Json& plot, std::string_view title) {
  std::vector<double> xs;
  std::vector<double> ys;
  for (const Json& series : plot.at("series")) {
    for (const Json& point : series.at("points")) {
      xs.push_back(point.at(0));
      ys.push_back(point.at(1));
    }
  }
  const Scale y = Scale::around(ys, plot.at("y_log"), 262, 12);
  const Scale x = Scale::around(xs, plot.at("x_log"), left_edge(y), kRight);
  SvgCanvas canvas;
  canvas.axes(x, 6, y, 5, true);
  for (const std::size_t index : indices(plot.at("series").size())) {
    const Json& series = plot.at("series").at(index);
    std::vector<std::pair<double, double>> points;
    for (const Json& point : series.at("points")) {
      points.emplace_back(x(point.at(0)), y(point.at(1)));
    }
    draw_series(canvas, points, series.at("style"), index, false);
  }
  const double bottom = label_axes(canvas, plot, x, y);
  const double legend = canvas.legend(series_names(plot), bottom, [&](std::size_t index, double left, double middle) {
    draw_series(canvas, {{left, middle}, {left + 12, middle}, {left + 24, middle}},
                plot.at("series").at(index).at("style"), index, true);
  });
  return canvas.finish(bottom + legend + 4, title);
}

std::string bars_to_svg(const Json& plot, std::string_view title) {
  double tallest = 0;
  for (const Json& series : plot.at("series")) {
    for (const double height : series.at("heights")) {
      tallest = std::max(tallest, height);
    }
  }
  const Json& categories = plot.at("categories");
  const std::size_t count = plot.at("series").size();
  const Scale y{0, tallest > 0 ? tallest * 1.08 : 1, false, count > 1 ? 222.0 : 142.0, 12};
  const Scale x{0, static_cast<double>(categories.size()), false, left_edge(y), kRight};
  SvgCanvas canvas;
  canvas.axes(x, 0, y, count > 1 ? 5 : 3, true);
  const double width = (x(1) - x(0)) * 0.8 / static_cast<double>(count);
  for (const std::size_t category : indices(categories.size())) {
    const auto place = static_cast<double>(category);
    for (const std::size_t index : indices(count)) {
      const double top = y(plot.at("series").at(index).at("heights").at(category));
      canvas.rectangle(x(place + 0.1) + width * static_cast<double>(index), top, width, y(0) - top, colour_of(index));
    }
    canvas.text(x(place + 0.5), y(0) + 17, categories.at(category).get<std::string>());
  }
  const double bottom = label_axes(canvas, plot, x, y);
  const double legend = canvas.legend(count > 1 ? series_names(plot) : std::vector<std::string>(), bottom,
                                      [&](std::size_t index, double left, double middle) {
                                        canvas.rectangle(left + 6, middle - 6, 18, 12, colour_of(index));
                                      });
  return canvas.finish(bottom + legend + 4, title);
}

}  // namespace

std::string to_svg(const Json& plot, std::string_view title) {
  if (plot.at("type") == "lines") {
    return lines_to_svg(plot, title);
  }
  return plot.at("type") == "bars" ? bars_to_svg(plot, title) : grid_to_svg(plot, title);
}

}  // namespace certmdp
