#include "certmdp/render/svg_canvas.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "certmdp/render/escape.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

std::string tick_label(double value, double step) {
  if (std::abs(value) < step / 1000) {
    return "0";
  }
  const int digits = static_cast<int>(std::clamp(std::log10(std::abs(value) / step) + 2, 1.0, 15.0));
  const bool is_plain = std::abs(value) >= 1 && std::abs(value) < 1e6;
  std::string label = fmt::format("{:.{}g}", value, is_plain ? std::max(digits, 6) : digits);
  if (const std::size_t mark = label.find('e'); mark != std::string::npos) {
    label = label.substr(0, mark + 1) + std::to_string(std::stoi(label.substr(mark + 1)));
  }
  return label;
}

/// The nearest of 1, 2, 5 and 10 times a power of ten.
double round_step(double rough) {
  const double unit = std::pow(10, std::floor(std::log10(rough)));
  const double ratio = rough / unit;
  if (ratio <= 1.4) {
    return unit;
  }
  if (ratio <= 3.2) {
    return unit * 2;
  }
  return unit * (ratio > 7 ? 10 : 5);
}

}  // namespace

Scale Scale::around(const std::vector<double>& values, bool logarithmic, double from_pixel, double to_pixel) {
  double least = values.empty() ? 1 : std::ranges::min(values);
  double most = values.empty() ? 1 : std::ranges::max(values);
  if (logarithmic) {
    const double margin = std::max(std::pow(most, 0.04) / std::pow(least, 0.04), 1.1);
    return {least / margin, most * margin, true, from_pixel, to_pixel};
  }
  double margin = (most - least) * 0.05;
  if (!(margin > std::abs(most) * 1e-13)) {
    margin = most == 0 ? 1 : std::abs(most) * 0.05;
  }
  return {least - margin, most + margin, false, from_pixel, to_pixel};
}

double Scale::operator()(double value) const {
  const auto placed = [&](double x) { return logarithmic ? std::log(x) : x; };
  return from_pixel + (to_pixel - from_pixel) * (placed(value) - placed(least)) / (placed(most) - placed(least));
}

std::vector<std::pair<double, std::string>> Scale::ticks(int count) const {
  if (count <= 0) {
    return {};
  }
  std::vector<std::pair<double, std::string>> marks;
  const bool by_decades = logarithmic && most > 30 * least;
  const double low = by_decades ? std::log10(least) : least;
  const double high = by_decades ? std::log10(most) : most;
  double step = round_step((high - low) / count);
  if (by_decades) {
    step = std::max(step, 1.0);
  }
  for (int index = 0; index <= 2 * count; ++index) {
    const double place = (std::ceil(low / step) + index) * step;
    if (place <= high) {
      const double value = by_decades ? std::pow(10, place) : place;
      marks.emplace_back(value, tick_label(value, by_decades ? value : step));
    }
  }
  return marks;
}

void SvgCanvas::rectangle(double x, double y, double width, double height, std::string_view fill,
                          std::string_view stroke) {
  body_ += fmt::format(R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" fill="{}"{}/>)", x, y, width,
                       height, fill, stroke == "none" ? "" : fmt::format(R"( stroke="{}")", stroke));
}

void SvgCanvas::polyline(const std::vector<std::pair<double, double>>& points, std::string_view colour, double width,
                         bool dashed) {
  body_ += R"(<polyline points=")";
  for (const auto& [x, y] : points) {
    body_ += fmt::format("{:.1f},{:.1f} ", x, y);
  }
  body_ += fmt::format(R"(" fill="none" stroke="{}" stroke-width="{}"{}/>)", colour, width,
                       dashed ? R"( stroke-dasharray="6 4")" : "");
}

void SvgCanvas::marker(double x, double y, std::size_t series, double size) {
  const std::string_view colour = kPalette.at(series % kPalette.size());
  if (series % 3 == 0) {
    body_ += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{}" fill="{}"/>)", x, y, size, colour);
  } else if (series % 3 == 1) {
    rectangle(x - size, y - size, 2 * size, 2 * size, colour);
  } else {
    body_ += fmt::format(R"(<path d="M{:.1f} {:.1f}l{:.1f} {:.1f}h{:.1f}z" fill="{}"/>)", x, y - 1.3 * size, 1.3 * size,
                         2.3 * size, -2.6 * size, colour);
  }
}

void SvgCanvas::text(double x, double y, std::string_view text, std::string_view anchor, bool upright) {
  body_ += fmt::format(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}"{}>{}</text>)", x, y, anchor,
                       upright ? fmt::format(" transform=\"rotate(-90 {:.1f} {:.1f})\"", x, y) : "", xml_escaped(text));
}

void SvgCanvas::axes(const Scale& x, int x_ticks, const Scale& y, int y_ticks, bool grid_lines) {
  constexpr std::string_view kInk = "#555";
  constexpr std::string_view kFaint = "#e6e6e6";
  for (const auto& [value, label] : x.ticks(x_ticks)) {
    if (grid_lines) {
      polyline({{x(value), y.from_pixel}, {x(value), y.to_pixel}}, kFaint, 1);
    }
    polyline({{x(value), y.from_pixel}, {x(value), y.from_pixel + 4}}, kInk, 1);
    text(x(value), y.from_pixel + 18, label);
  }
  for (const auto& [value, label] : y.ticks(y_ticks)) {
    if (grid_lines) {
      polyline({{x.from_pixel, y(value)}, {x.to_pixel, y(value)}}, kFaint, 1);
    }
    polyline({{x.from_pixel - 4, y(value)}, {x.from_pixel, y(value)}}, kInk, 1);
    text(x.from_pixel - 7, y(value) + 4.5, label, "end");
  }
  rectangle(x.from_pixel, y.to_pixel, x.to_pixel - x.from_pixel, y.from_pixel - y.to_pixel, "none", kInk);
}

double SvgCanvas::text_width(std::string_view text) {
  return kCharacterWidth * static_cast<double>(character_count(text));
}

std::string SvgCanvas::finish(double height, std::string_view title) const {
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {0} {1:.0f}" width="{0}" height="{1:.0f}" role="img" )"
      R"(font-family="sans-serif" font-size="13" fill="#222"><title>{2}</title>)"
      R"(<rect width="100%" height="100%" fill="#fff"/>{3}</svg>)"
      "\n",
      kWidth, height, xml_escaped(title), body_);
}

}  // namespace certmdp
