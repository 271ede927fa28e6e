#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "certmdp/render/svg.hpp"
#include "certmdp/render/svg_canvas.hpp"
#include "certmdp/support/indices.hpp"

namespace certmdp {
namespace {

/// From light to dark, so that the regions also differ in grey.
constexpr std::array<std::string_view, 6> kRegionColours{"#f1f1f1", "#e69f00", "#56b4e9",
                                                         "#004f7c", "#cc79a7", "#000000"};

/// White at zero or at the least value, blue above and vermilion below.
struct ColourScale {
  double least = HUGE_VAL;
  double most = -HUGE_VAL;

  explicit ColourScale(const Json& panels) {
    for (const Json& panel : panels) {
      for (const Json& value : panel.at("values")) {
        least = value.is_null() ? least : std::min(least, value.get<double>());
        most = value.is_null() ? most : std::max(most, value.get<double>());
      }
    }
    if (least < 0 && most > 0) {
      most = std::max(most, -least);
      least = -most;
    } else if (!(least < most)) {
      least = std::isfinite(least) ? least - 1 : -1;
      most = least + 2;
    }
  }

  [[nodiscard]] std::string operator()(double value) const {
    const double share = (value - std::clamp(0.0, least, most)) / (least < 0 && most > 0 ? most : most - least);
    const double strength = std::round(std::min(std::abs(share), 1.0) * 32) / 32;
    const auto channel = [&](int above, int below) {
      return std::lround(255 + strength * ((share > 0 ? above : below) - 255));
    };
    return fmt::format("#{:02x}{:02x}{:02x}", channel(0x00, 0xc0), channel(0x5a, 0x48), channel(0x9c, 0x00));
  }
};

Scale cell_scale(const Json& centres, double from_pixel, double to_pixel) {
  const double first = centres.at(0);
  const double last = centres.back();
  const double half = first == last ? 0.5 : std::abs(last - first) / static_cast<double>(2 * (centres.size() - 1));
  return {std::min(first, last) - half, std::max(first, last) + half, false, from_pixel, to_pixel};
}

/// Draws each run of one colour in a column as a single rectangle.
template <typename Colour>
void draw_cells(SvgCanvas& canvas, const Json& plot, const Json& values, const Scale& x, const Scale& y,
                Colour colour) {
  const Json& xs = plot.at("xs");
  const Json& ys = plot.at("ys");
  const double width = (x.to_pixel - x.from_pixel) / static_cast<double>(xs.size());
  const double height = (y.from_pixel - y.to_pixel) / static_cast<double>(ys.size());
  for (const std::size_t column : indices(xs.size())) {
    const auto fill = [&](std::size_t row) { return colour(values.at(column * ys.size() + row)); };
    for (std::size_t first = 0, end = 0; first < ys.size(); first = end) {
      const std::string run = fill(first);
      for (end = first + 1; end < ys.size() && fill(end) == run;) {
        ++end;
      }
      // The overlap hides the seams that anti-aliasing leaves between cells.
      canvas.rectangle(x(xs.at(column)) - width / 2, std::min(y(ys.at(first)), y(ys.at(end - 1))) - height / 2,
                       width + 0.6, height * static_cast<double>(end - first) + 0.6, run);
    }
  }
}

void draw_cross(SvgCanvas& canvas, double x, double y) {
  for (const auto& [colour, width] : {std::pair("#fff", 4.0), std::pair("#000", 1.8)}) {
    canvas.polyline({{x - 5, y - 5}, {x + 5, y + 5}}, colour, width);
    canvas.polyline({{x - 5, y + 5}, {x + 5, y - 5}}, colour, width);
  }
}

double draw_colour_bar(SvgCanvas& canvas, const ColourScale& colours, const std::string& label, double top) {
  constexpr int kSteps = 64;
  const Scale bar{colours.least, colours.most, false, 70, SvgCanvas::kWidth - 50};
  const double step = (colours.most - colours.least) / kSteps;
  for (int index = 0; index < kSteps; ++index) {
    const double value = colours.least + step * index;
    canvas.rectangle(bar(value), top + 4, bar(value + step) - bar(value) + 0.6, 12, colours(value + step / 2));
  }
  canvas.axes(bar, 5, {0, 1, false, top + 16, top + 4}, 0, false);
  canvas.text((bar.from_pixel + bar.to_pixel) / 2, top + 52, label);
  return 58;
}

}  // namespace

std::string grid_to_svg(const Json& plot, std::string_view title) {
  const Json& panels = plot.at("panels");
  const bool has_categories = plot.at("type") == "regions";
  const ColourScale colours(panels);
  const auto colour = [&](const Json& value) {
    if (value.is_null()) {
      return std::string("#999");
    }
    return has_categories
               ? std::string(kRegionColours.at(static_cast<std::size_t>(std::clamp(value.get<double>(), 0.0, 5.0))))
               : colours(value);
  };
  const std::size_t columns = panels.size() > 1 ? 2 : 1;
  const double panel_width = SvgCanvas::kWidth / static_cast<double>(columns);
  const double full_height = columns == 1 ? 340 : 240;
  const double panel_height = plot.at("ys").size() > 1 ? full_height : 110;
  SvgCanvas canvas;
  double bottom = 0;
  bool shows_baseline = false;
  for (const std::size_t index : indices(panels.size())) {
    const std::size_t row = index / columns;
    const double left = panel_width * static_cast<double>(index % columns);
    const double top = panel_height * static_cast<double>(row);
    bottom = top + panel_height;
    const Scale x = cell_scale(plot.at("xs"), left + 62, left + panel_width - 16);
    const Scale y = cell_scale(plot.at("ys"), bottom - 46, top + 24);
    draw_cells(canvas, plot, panels.at(index).at("values"), x, y, colour);
    canvas.axes(x, columns == 1 ? 5 : 3, y, plot.at("ys").size() > 1 ? 4 : 0, false);
    canvas.text((x.from_pixel + x.to_pixel) / 2, top + 17, panels.at(index).at("title").get<std::string>());
    canvas.text((x.from_pixel + x.to_pixel) / 2, bottom - 11, plot.at("x_label").get<std::string>());
    canvas.text(left + 16, (y.from_pixel + y.to_pixel) / 2, plot.at("y_label").get<std::string>(), "middle", true);
    const Json& mark = plot.at("baseline");
    shows_baseline = !mark.is_null() && mark.at(0) >= x.least && mark.at(0) <= x.most && mark.at(1) >= y.least &&
                     mark.at(1) <= y.most;
    if (shows_baseline) {
      draw_cross(canvas, x(mark.at(0)), y(mark.at(1)));
    }
  }
  std::vector<std::string> labels =
      has_categories ? plot.at("categories").get<std::vector<std::string>>() : std::vector<std::string>();
  const std::size_t categories = labels.size();
  bottom += has_categories ? 0 : draw_colour_bar(canvas, colours, plot.at("value_label"), bottom);
  if (shows_baseline) {
    labels.emplace_back("baseline");
  }
  bottom += canvas.legend(labels, bottom, [&](std::size_t index, double left, double middle) {
    index < categories ? canvas.rectangle(left + 6, middle - 6, 18, 12, colour(index), "#555")
                       : draw_cross(canvas, left + 15, middle);
  });
  return canvas.finish(bottom + 4, title);
}

}  // namespace certmdp
