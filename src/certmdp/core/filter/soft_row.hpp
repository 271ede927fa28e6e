#pragma once

#include <span>
#include <vector>

#include "certmdp/core/filter/lanes.hpp"
#include "certmdp/core/filter/temperature.hpp"

// Soft maxima τ log Σ w·exp(x/τ), for weights whose true sum is 1. An exact zero τ gives the hard maximum.
namespace certmdp {

/// Positive weights.
struct RowWeights {
  explicit RowWeights(std::span<const Bounded> weights);

  /// Padded with zeros to a multiple of `kLanes`.
  std::vector<double> middles;
  /// The largest of any weight.
  double relative_error = 0;
};

/// What a soft maximum needs of its values, beside their middles. `Number` is a double, or one for each lane.
template <typename Number>
struct RowExtent {
  Number top;
  Number least;
  Number radius;
  /// A NaN would slip through max and min, but not through this sum.
  Number size;
};

inline constexpr RowExtent<double> kEmptyExtent{-HUGE_VAL, HUGE_VAL, 0, 0};

inline RowExtent<double> extended(RowExtent<double> extent, Bounded x) {
  return {extent.top > x.middle ? extent.top : x.middle, extent.least < x.middle ? extent.least : x.middle,
          extent.radius > x.radius ? extent.radius : x.radius, extent.size + (std::abs(x.middle) + x.radius)};
}

/// One row, spread over the processor's vectors. After its first use at a length, it does not allocate.
class SoftRow {
 public:
  /// Takes `value(0)` to `value(count − 1)`, for a count of at least 1.
  template <typename Value>
  void assign(std::size_t count, Value value) {
    extent_ = kEmptyExtent;
    below_top_.assign((count + kLanes - 1) / kLanes * kLanes, 0);
    for (std::size_t index = 0; index < count; ++index) {
      const Bounded x = value(index);
      extent_ = extended(extent_, x);
      below_top_[index] = x.middle;
    }
    for (double& middle : std::span(below_top_).first(count)) {
      middle -= extent_.top;
    }
  }

  [[nodiscard]] Bounded soft_maximum(const RowWeights& weights, const Temperature& temperature) const;

 private:
  std::vector<double> below_top_;
  RowExtent<double> extent_ = kEmptyExtent;
};

/// A row in each lane, all of one length. After its first use at a length, it does not allocate.
class SoftRows {
 public:
  /// Takes `value(index, lane)` for each index below a count of at least 1.
  template <typename Value>
  void assign(std::size_t count, Value value) {
    make_room(count);
    double* const middles = middles_.data();
    RowExtent<ByLane<double>> extents;
    for_each_lane([&](std::size_t lane) { store(kEmptyExtent, extents, lane); });
    for (std::size_t index = 0; index < count; ++index) {
      for_each_lane([&](std::size_t lane) {
        const Bounded x = value(index, lane);
        store(extended(in_lane(extents, lane), x), extents, lane);
        middles[index * kLanes + lane] = x.middle;
      });
    }
    for_each_lane([&](std::size_t lane) { store(in_lane(extents, lane), extents_, lane); });
  }

  /// One for each step of a `temperature_ladder`. It is not finite in a lane that has a value that is not.
  [[gnu::noinline]] void soft_maxima(const RowWeights& weights, std::span<const Temperature> ladder,
                                     std::span<Lanes> maxima);

 private:
  static RowExtent<double> in_lane(const RowExtent<ByLane<double>>& extents, std::size_t lane) {
    return {extents.top[lane], extents.least[lane], extents.radius[lane], extents.size[lane]};
  }
  static void store(RowExtent<double> extent, RowExtent<ByLane<double>>& extents, std::size_t lane) {
    extents.top[lane] = extent.top;
    extents.least[lane] = extent.least;
    extents.radius[lane] = extent.radius;
    extents.size[lane] = extent.size;
  }
  [[gnu::noinline]] void make_room(std::size_t count);

  std::size_t count_ = 0;
  LaneBuffer middles_;
  LaneBuffer terms_;
  RowExtent<ByLane<double>> extents_{};
};

}  // namespace certmdp
