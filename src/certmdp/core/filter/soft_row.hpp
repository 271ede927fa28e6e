#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "certmdp/core/numeric/bounded.hpp"
#include "certmdp/core/numeric/vector_math.hpp"

namespace certmdp {

/// Positive weights, whose true sum is 1.
struct RowWeights {
  explicit RowWeights(std::span<const Bounded> weights);

  /// Padded with zeros to a multiple of `kLanes`.
  std::vector<double> middles;
  /// The largest of any weight.
  double relative_error = 0;
};

/// Values x, for soft maxima τ log Σ w·exp(x/τ) at any τ. After its first use at a length, it does not allocate.
class SoftRow {
 public:
  /// Takes `value(0)` to `value(count − 1)`, for a count of at least 1.
  template <typename Value>
  void assign(std::size_t count, Value value) {
    middles_.resize((count + kLanes - 1) / kLanes * kLanes);
    Extent extent;
    for (std::size_t index = 0; index < count; ++index) {
      const Bounded x = value(index);
      middles_[index] = x.middle;
      extent = {std::max(extent.top, x.middle), std::min(extent.least, x.middle), std::max(extent.radius, x.radius),
                extent.size + (std::abs(x.middle) + x.radius)};
    }
    std::ranges::fill(std::span(middles_).subspan(count), extent.top);
    extent_ = extent;
  }

  /// True only if every value is.
  [[nodiscard]] bool is_finite() const { return extent_.size < Bounded::kLargest; }

  /// A τ of exactly 0 gives the hard maximum.
  [[nodiscard]] Bounded soft_maximum(const RowWeights& weights, Bounded tau) const;

 private:
  struct Extent {
    double top = -HUGE_VAL;
    double least = HUGE_VAL;
    double radius = 0;
    /// A NaN would slip through max and min, but not through this sum.
    double size = 0;
  };

  std::vector<double> middles_;
  Extent extent_;
};

}  // namespace certmdp
