#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "certmdp/render/svg.hpp"
#include "certmdp/render/svg_canvas.hpp"
#include "certmdp/support/indices.hpp"

namespace certmdp {
namespace {

/// From light to dark, so that the regions also differ in grey.
constexpr std::array<std::string_view, 6> kRegionColours{"#f1f1f1", "#e69f00", "#56b4e9",
                                                         "#004f7c", "#cc79a7", "#000000"};

using CellColour = std::function<std::string(double)>;

std::string region_colour(double category) {
  return std::string(kRegionColours.at(static_cast<std::size_t>(std::clamp(category, 0.0, 5.0))));
}

/// White at zero or at the least value, blue above and vermilion below.
struct ColourScale {
  double least = HUGE_VAL;
  double most = -HUGE_VAL;

  explicit ColourScale(const std::vector<Panel>& panels) {
    for (const Panel& panel : panels) {
      for (const double value : panel.values) {
        if (std::isfinite(value)) {
          least = std::min(least, value);
          most = std::max(most, value);
        }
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
    const bool diverges = least < 0 && most > 0;
    const double reach = diverges ? most : most - least;
    const double share = (value - std::clamp(0.0, least, most)) / reach;
    const double strength = std::round(std::min(std::abs(share), 1.0) * 32) / 32;
    const auto channel = [&](int above, int below) {
      return std::lround(255 + strength * ((share > 0 ? above : below) - 255));
    };
    return fmt::format("#{:02x}{:02x}{:02x}", channel(0x00, 0xc0), channel(0x5a, 0x48), channel(0x9c, 0x00));
  }
};

Scale cell_scale(const std::vector<double>& centres, double from_pixel, double to_pixel) {
  const double first = centres.at(0);
  const double last = centres.back();
  const double half = first == last ? 0.5 : std::abs(last - first) / static_cast<double>(2 * (centres.size() - 1));
  return {std::min(first, last) - half, std::max(first, last) + half, false, from_pixel, to_pixel};
}

/// Draws each run of one colour in a column as a single rectangle.
void draw_cells(SvgCanvas& canvas, const Grid& grid, const std::vector<double>& values, const Scale& x, const Scale& y,
                const CellColour& colour) {
  const std::vector<double>& xs = grid.xs;
  const std::vector<double>& ys = grid.ys;
  const double width = (x.to_pixel - x.from_pixel) / static_cast<double>(xs.size());
  const double height = (y.from_pixel - y.to_pixel) / static_cast<double>(ys.size());
  for (const std::size_t column : indices(xs.size())) {
    const auto fill = [&](std::size_t row) {
      const double value = values.at(column * ys.size() + row);
      return std::isfinite(value) ? colour(value) : "#999";
    };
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

struct DrawnPanels {
  double bottom = 0;
  bool shows_baseline = false;
};

DrawnPanels draw_panels(SvgCanvas& canvas, const Grid& grid, const std::vector<Panel>& panels,
                        const CellColour& colour) {
  const std::size_t columns = panels.size() > 1 ? 2 : 1;
  const bool is_strip = grid.ys.size() <= 1;
  const double panel_width = SvgCanvas::kWidth / static_cast<double>(columns);
  const double full_height = columns == 1 ? 340 : 240;
  const double panel_height = is_strip ? 110 : full_height;
  const auto covers = [](const Scale& scale, double value) { return value >= scale.least && value <= scale.most; };
  DrawnPanels drawn;
  for (const std::size_t index : indices(panels.size())) {
    const std::size_t row = index / columns;
    const double left = panel_width * static_cast<double>(index % columns);
    const double top = panel_height * static_cast<double>(row);
    drawn.bottom = top + panel_height;
    const Scale x = cell_scale(grid.xs, left + 62, left + panel_width - 16);
    const Scale y = cell_scale(grid.ys, drawn.bottom - 46, top + 24);
    draw_cells(canvas, grid, panels[index].values, x, y, colour);
    canvas.axes(x, columns == 1 ? 5 : 3, y, is_strip ? 0 : 4, false);
    canvas.text((x.from_pixel + x.to_pixel) / 2, top + 17, panels[index].title);
    canvas.text((x.from_pixel + x.to_pixel) / 2, drawn.bottom - 11, grid.x_label);
    canvas.text(left + 16, (y.from_pixel + y.to_pixel) / 2, grid.y_label, "middle", true);
    if (grid.baseline && covers(x, grid.baseline->first) && covers(y, grid.baseline->second)) {
      draw_cross(canvas, x(grid.baseline->first), y(grid.baseline->second));
      drawn.shows_baseline = true;
    }
  }
  return drawn;
}

std::string finish_with_legend(SvgCanvas& canvas, const DrawnPanels& drawn, const std::vector<std::string>& categories,
                               std::string_view title) {
  std::vector<std::string> labels = categories;
  if (drawn.shows_baseline) {
    labels.emplace_back("baseline");
  }
  const double legend = canvas.legend(labels, drawn.bottom, [&](std::size_t index, double left, double middle) {
    if (index < categories.size()) {
      canvas.rectangle(left + 6, middle - 6, 18, 12, region_colour(static_cast<double>(index)), "#555");
    } else {
      draw_cross(canvas, left + 15, middle);
    }
  });
  return canvas.finish(drawn.bottom + legend + 4, title);
}

}  // namespace

std::string draw_plot(const RegionPlot& plot, std::string_view title) {
  SvgCanvas canvas;
  const DrawnPanels drawn = draw_panels(canvas, plot.grid, plot.panels, region_colour);
  return finish_with_legend(canvas, drawn, plot.categories, title);
}

std::string draw_plot(const HeatPlot& plot, std::string_view title) {
  const ColourScale colours(plot.panels);
  SvgCanvas canvas;
  DrawnPanels drawn = draw_panels(canvas, plot.grid, plot.panels, colours);
  drawn.bottom += draw_colour_bar(canvas, colours, plot.value_label, drawn.bottom);
  return finish_with_legend(canvas, drawn, {}, title);
}

}  // namespace certmdp
