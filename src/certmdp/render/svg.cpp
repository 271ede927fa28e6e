#include "certmdp/render/svg.hpp"

#include <algorithm>
#include <iterator>
#include <span>
#include <variant>

#include "certmdp/render/svg_canvas.hpp"
#include "certmdp/support/indices.hpp"

namespace certmdp {
namespace {

constexpr double kRight = SvgCanvas::kWidth - 18;

std::string_view colour_of(std::size_t series) { return kPalette.at(series % kPalette.size()); }

template <typename Each>
std::vector<std::string> series_names(const std::vector<Each>& series) {
  std::vector<std::string> names;
  std::ranges::transform(series, std::back_inserter(names), &Each::name);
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

double label_axes(SvgCanvas& canvas, const std::string& x_label, const std::string& y_label, const Scale& x,
                  const Scale& y) {
  canvas.text((x.from_pixel + x.to_pixel) / 2, y.from_pixel + 38, x_label);
  canvas.text(16, (y.from_pixel + y.to_pixel) / 2, y_label, "middle", true);
  return y.from_pixel + 46;
}

void draw_series(SvgCanvas& canvas, const std::vector<std::pair<double, double>>& points, SeriesStyle style,
                 std::size_t index, bool is_key) {
  const bool is_dashed = style == SeriesStyle::dashed;
  if (style != SeriesStyle::points) {
    canvas.polyline(points, colour_of(index), is_dashed ? 1.5 : 2.2, is_dashed);
  }
  if (style == SeriesStyle::points || style == SeriesStyle::marked || points.size() == 1) {
    // A key in the legend is marked only in its middle.
    const auto marked = is_key ? std::span(points).subspan(1, 1) : std::span(points);
    for (const auto& [x, y] : marked) {
      canvas.marker(x, y, index, points.size() > 60 ? 1.8 : 3.4);
    }
  }
}

void draw_error_bar(SvgCanvas& canvas, double x, double low, double high, std::size_t series) {
  canvas.polyline({{x - 4, low}, {x + 4, low}, {x, low}, {x, high}, {x - 4, high}, {x + 4, high}}, colour_of(series),
                  1.2, false);
}

}  // namespace

std::string draw_plot(const LinePlot& plot, std::string_view title) {
  std::vector<double> xs;
  std::vector<double> ys;
  for (const Series& series : plot.series) {
    for (const auto& point : series.points) {
      xs.push_back(point.first);
      ys.push_back(point.second);
    }
    for (const std::size_t point : indices(series.errors.size())) {
      ys.push_back(series.points[point].second - series.errors[point]);
      ys.push_back(series.points[point].second + series.errors[point]);
    }
  }
  const Scale y = Scale::around(ys, plot.y.logarithmic, 262, 12);
  const Scale x = Scale::around(xs, plot.x.logarithmic, left_edge(y), kRight);
  SvgCanvas canvas;
  canvas.axes(x, 6, y, 5, true);
  for (const std::size_t index : indices(plot.series.size())) {
    const Series& series = plot.series.at(index);
    std::vector<std::pair<double, double>> points;
    points.reserve(series.points.size());
    for (const auto& point : series.points) {
      points.emplace_back(x(point.first), y(point.second));
    }
    for (const std::size_t point : indices(series.errors.size())) {
      const double middle = series.points[point].second;
      draw_error_bar(canvas, points[point].first, y(middle - series.errors[point]), y(middle + series.errors[point]),
                     index);
    }
    draw_series(canvas, points, series.style, index, false);
  }
  const double bottom = label_axes(canvas, plot.x.label, plot.y.label, x, y);
  const double legend =
      canvas.legend(series_names(plot.series), bottom, [&](std::size_t index, double left, double middle) {
        draw_series(canvas, {{left, middle}, {left + 12, middle}, {left + 24, middle}}, plot.series.at(index).style,
                    index, true);
      });
  return canvas.finish(bottom + legend + 4, title);
}

std::string draw_plot(const BarPlot& plot, std::string_view title) {
  double tallest = 0;
  for (const Bars& series : plot.series) {
    for (const double height : series.heights) {
      tallest = std::max(tallest, height);
    }
  }
  const std::vector<std::string>& categories = plot.categories;
  const std::size_t count = plot.series.size();
  const double highest = tallest > 0 ? tallest * 1.08 : 1;
  const double foot = count > 1 ? 222 : 142;
  const Scale y{0, highest, false, foot, 12};
  const Scale x{0, static_cast<double>(categories.size()), false, left_edge(y), kRight};
  SvgCanvas canvas;
  canvas.axes(x, 0, y, count > 1 ? 5 : 3, true);
  const double width = (x(1) - x(0)) * 0.8 / static_cast<double>(count);
  for (const std::size_t category : indices(categories.size())) {
    const auto place = static_cast<double>(category);
    for (const std::size_t index : indices(count)) {
      const double top = y(plot.series.at(index).heights.at(category));
      canvas.rectangle(x(place + 0.1) + width * static_cast<double>(index), top, width, y(0) - top, colour_of(index));
    }
    canvas.text(x(place + 0.5), y(0) + 17, categories[category]);
  }
  const double bottom = label_axes(canvas, plot.x_label, plot.y_label, x, y);
  const double legend = canvas.legend(count > 1 ? series_names(plot.series) : std::vector<std::string>(), bottom,
                                      [&](std::size_t index, double left, double middle) {
                                        canvas.rectangle(left + 6, middle - 6, 18, 12, colour_of(index));
                                      });
  return canvas.finish(bottom + legend + 4, title);
}

std::string to_svg(const Plot& plot, std::string_view title) {
  return std::visit([&](const auto& each) { return draw_plot(each, title); }, plot);
}

}  // namespace certmdp
