#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "certmdp/core/numeric/lanes.hpp"

namespace certmdp {

/// Positive weights, whose true sum is 1.
struct RowWeights {
  explicit RowWeights(std::span<const Bounded> weights);

  std::vector<double> middles;
  /// The largest of any weight; infinite if one is not clear of zero.
  double relative_error = 0;
};

/// Values x in each lane, for soft maxima τ log Σ w·exp(x/τ) at any τ.
class SoftRow {
 public:
  /// Takes `value(index, lane)` for each index below a count of at least 1.
  template <typename Value>
  void assign(std::size_t count, Value value) {
    middles_.resize(count);
    Extent extent;
    extent.top.fill(-HUGE_VAL);
    extent.least.fill(HUGE_VAL);
    for (std::size_t index = 0; index < count; ++index) {
      double* const middles = middles_[index].data();
      for_each_lane([&](std::size_t lane) {
        const Bounded x = value(index, lane);
        middles[lane] = x.middle;
        extent.top[lane] = x.middle > extent.top[lane] ? x.middle : extent.top[lane];
        extent.least[lane] = x.middle < extent.least[lane] ? x.middle : extent.least[lane];
        extent.radius[lane] = x.radius > extent.radius[lane] ? x.radius : extent.radius[lane];
        extent.size[lane] += std::abs(x.middle) + x.radius;
      });
    }
    extent_ = extent;
  }

  /// A τ of exactly 0 gives the hard maximum. It is not finite in a lane that has a value that is not.
  [[nodiscard]] Lanes soft_maximum(const RowWeights& weights, Bounded tau,
                                   InstructionSet instructions = widest_instructions()) const;

 private:
  struct Extent {
    ByLane<double> top{};
    ByLane<double> least{};
    ByLane<double> radius{};
    /// A NaN would slip through the comparisons, but not through this sum.
    ByLane<double> size{};
  };

  /// Σ w·exp((x − top)·scale)
  [[nodiscard]] ByLane<double> sums(const RowWeights& weights, double scale) const;

  std::vector<ByLane<double>> middles_;
  Extent extent_;
};

}  // namespace certmdp
