#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

namespace certmdp {

/// Okabe and Ito's palette, which stays distinct under the common kinds of colour blindness.
inline constexpr std::array<std::string_view, 7> kPalette{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                                          "#e69f00", "#56b4e9", "#000000"};

/// Maps data to pixels along one axis.
struct Scale {
  double least = 0;
  double most = 1;
  bool logarithmic = false;
  double from_pixel = 0;
  double to_pixel = 1;

  /// Covers the values, with a margin.
  static Scale around(const std::vector<double>& values, bool logarithmic, double from_pixel, double to_pixel);

  [[nodiscard]] double operator()(double value) const;
  /// About `count` round values within the range, with their labels.
  [[nodiscard]] std::vector<std::pair<double, std::string>> ticks(int count) const;
};

class SvgCanvas {
 public:
  static constexpr double kWidth = 520;
  /// A generous guess, since the reader's font is not known.
  static constexpr double kCharacterWidth = 7.6;

  void rectangle(double x, double y, double width, double height, std::string_view fill,
                 std::string_view stroke = "none");
  void polyline(const std::vector<std::pair<double, double>>& points, std::string_view colour, double width,
                bool dashed = false);
  /// The shape changes with `series`, so that colour is not the only sign.
  void marker(double x, double y, std::size_t series, double size);
  void text(double x, double y, std::string_view text, std::string_view anchor = "middle", bool upright = false);

  /// The frame with its ticks. An axis with no ticks is left bare.
  void axes(const Scale& x, int x_ticks, const Scale& y, int y_ticks, bool grid_lines);

  /// Lays labels out in rows from `top`, calls `key(index, x, y)` to draw each one's sample, and returns the
  /// height that it used.
  template <typename DrawKey>
  double legend(const std::vector<std::string>& labels, double top, DrawKey key) {
    double x = 12;
    double y = top + 14;
    for (std::size_t index = 0; index < labels.size(); ++index) {
      const double width = 46 + text_width(labels[index]);
      if (x + width > kWidth && index > 0) {
        x = 12;
        y += 20;
      }
      key(index, x, y - 5);
      text(x + 30, y, labels[index], "start");
      x += width;
    }
    return labels.empty() ? 0 : y + 8 - top;
  }

  static double text_width(std::string_view text);

  [[nodiscard]] std::string finish(double height, std::string_view title) const;

 private:
  std::string body_;
};

}  // namespace certmdp
