#include "certmdp/commands/falsify/line_search.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace certmdp::conjecture {
namespace {

struct Point {
  double place;
  double height;
};

/// Past `best`, to where the line through the two is just below zero: to stop at zero would never cross it.
double extrapolated(Point previous, Point best) {
  constexpr double kOvershoot = 1.001;
  constexpr double kMostGrowth = 8;
  const double strides = kOvershoot * best.height / (previous.height - best.height);
  return best.place + (best.place - previous.place) * (strides > 0 ? std::min(strides, kMostGrowth) : 1);
}

/// The bottom of a parabola through the three points, or of a V, which is the shape of |x − c|.
double interpolated(Point left, Point best, Point right, bool as_parabola) {
  const double fall = (left.height - best.height) / (best.place - left.place);
  const double rise = (right.height - best.height) / (right.place - best.place);
  if (!std::isfinite(fall + rise)) {
    return (best.place + (std::isfinite(fall) ? right : left).place) / 2;
  }
  if (as_parabola) {
    return (left.place + best.place + (right.place - left.place) * fall / (fall + rise)) / 2;
  }
  const Point other = fall > rise ? right : left;
  return (best.place + other.place + (best.height - other.height) / (fall > rise ? fall : -rise)) / 2;
}

}  // namespace

double search_line(const std::function<double(double place)>& height, double stride) {
  constexpr int kMostProbes = 24;
  constexpr double kWorthwhile = 0.9;
  std::map<double, double> seen{{0, 1}};
  Point best{0, 1};
  const auto probe = [&](double place) {
    const double found = seen[place] = height(place);
    best = found < best.height ? Point{place, found} : best;
    return found;
  };
  if (probe(stride) > 1) {
    probe(-stride);
  }
  bool as_parabola = true;
  for (int probes = 0, misses = 0; probes < kMostProbes && misses < 2 && best.height > 0; ++probes) {
    const auto at = seen.find(best.place);
    const auto point = [](auto entry) { return Point{entry->first, entry->second}; };
    const bool is_first = at == seen.begin();
    const bool is_open = is_first || std::next(at) == seen.end();
    if (is_open && best.height == 1) {
      break;  // The height does not depend on the place.
    }
    const double place = is_open ? extrapolated(point(is_first ? std::next(at) : std::prev(at)), best)
                                 : interpolated(point(std::prev(at)), best, point(std::next(at)), as_parabola);
    const double before = best.height;
    const double found = std::isfinite(place) && !seen.contains(place) ? probe(place) : HUGE_VAL;
    // A slope that is still open may be gentle only because the strides are short.
    const bool is_gaining = found < kWorthwhile * before || (is_open && found < before && probes < 6);
    misses = is_gaining ? 0 : misses + (is_open && found >= before ? 0 : 1);
    as_parabola = found < before / 4 || is_open ? as_parabola : !as_parabola;
  }
  return best.place;
}

}  // namespace certmdp::conjecture
