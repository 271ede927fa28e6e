#include "certmdp/commands/falsify/line_search.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>

namespace certmdp::conjecture {
namespace {

struct LinePoint {
  double place;
  double height;
};

/// Past `best`, to where the line through the two is just below zero: to stop at zero would never cross it.
double extrapolated(LinePoint previous, LinePoint best) {
  constexpr double kOvershoot = 1.001;
  constexpr double kMostGrowth = 8;
  const double strides = kOvershoot * best.height / (previous.height - best.height);
  return best.place + (best.place - previous.place) * (strides > 0 ? std::min(strides, kMostGrowth) : 1);
}

/// The bottom of a parabola through the three points, or of a V, which is the shape of |x − c|.
double interpolated(LinePoint left, LinePoint best, LinePoint right, bool as_parabola) {
  const double fall = (left.height - best.height) / (best.place - left.place);
  const double rise = (right.height - best.height) / (right.place - best.place);
  if (!std::isfinite(fall + rise)) {
    return (best.place + (std::isfinite(fall) ? right : left).place) / 2;
  }
  if (as_parabola) {
    return (left.place + best.place + (right.place - left.place) * fall / (fall + rise)) / 2;
  }
  // Both arms of the V have the steeper of the two slopes.
  if (fall > rise) {
    return (best.place + right.place + (best.height - right.height) / fall) / 2;
  }
  return (best.place + left.place - (best.height - left.height) / rise) / 2;
}

/// The heights that were measured along a line. That at place 0 is 1.
class Profile {
 public:
  explicit Profile(const std::function<double(double place)>& height) : height_(height) {}

  double probe(double place) {
    const double found = height_(place);
    seen_[place] = found;
    if (found < best_.height) {
      best_ = {place, found};
    }
    return found;
  }

  [[nodiscard]] LinePoint best() const { return best_; }
  [[nodiscard]] bool is_new(double place) const { return std::isfinite(place) && !seen_.contains(place); }
  /// Whether the best point is at an end, so that the slope may go on beyond it.
  [[nodiscard]] bool is_open() const {
    return best_.place == seen_.begin()->first || best_.place == seen_.rbegin()->first;
  }

  /// Needs two points.
  [[nodiscard]] double next_place(bool as_parabola) const {
    const auto point = [](auto entry) { return LinePoint{entry->first, entry->second}; };
    const auto at = seen_.find(best_.place);
    if (at == seen_.begin()) {
      return extrapolated(point(std::next(at)), best_);
    }
    if (std::next(at) == seen_.end()) {
      return extrapolated(point(std::prev(at)), best_);
    }
    return interpolated(point(std::prev(at)), best_, point(std::next(at)), as_parabola);
  }

 private:
  const std::function<double(double place)>& height_;
  std::map<double, double> seen_{{0, 1}};
  LinePoint best_{0, 1};
};

}  // namespace

double search_line(const std::function<double(double place)>& height, double stride) {
  constexpr int kMostProbes = 24;
  constexpr int kMostMisses = 2;
  constexpr int kEarlyProbes = 6;
  constexpr double kWorthwhile = 0.9;
  constexpr double kGoodFit = 0.25;
  Profile profile(height);
  if (profile.probe(stride) > 1) {
    profile.probe(-stride);
  }
  bool as_parabola = true;
  int misses = 0;
  for (int probes = 0; probes < kMostProbes && misses < kMostMisses && profile.best().height > 0; ++probes) {
    const bool is_open = profile.is_open();
    const double before = profile.best().height;
    if (is_open && before == 1) {
      break;  // The height does not depend on the place.
    }
    const double place = profile.next_place(as_parabola);
    const double found = profile.is_new(place) ? profile.probe(place) : HUGE_VAL;
    // A slope that is still open may be gentle only because the strides are short.
    const bool is_gaining = found < kWorthwhile * before || (is_open && found < before && probes < kEarlyProbes);
    const bool closes_slope = is_open && found >= before;
    if (is_gaining) {
      misses = 0;
    } else if (!closes_slope) {
      ++misses;
    }
    const bool fits_well = found < kGoodFit * before;
    if (!is_open && !fits_well) {
      as_parabola = !as_parabola;
    }
  }
  return profile.best().place;
}

}  // namespace certmdp::conjecture
