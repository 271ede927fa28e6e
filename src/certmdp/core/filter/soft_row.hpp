#pragma once

#include <span>
#include <vector>

#include "certmdp/core/filter/bounded.hpp"

namespace certmdp {

/// Positive weights, laid out for `weighted_exp_sum`.
struct RowWeights {
  explicit RowWeights(std::span<const Bounded> weights);

  /// Padded with zeros.
  std::vector<double> middles;
  /// Bounds the relative error of a sum under these weights: theirs, the exponential's, and the roundings.
  double relative_error = 0;
};

/// Values that are ready for soft maxima at several τ. After its first use at a length, it does not allocate.
class SoftRow {
 public:
  /// Takes `value(0)` to `value(count − 1)`, for a count of at least 1.
  template <typename Value>
  void assign(std::size_t count, Value value) {
    below_top_.resize((count + 7) / 8 * 8);
    double top = -HUGE_VAL;
    double bottom = HUGE_VAL;
    double blur = 0;
    double size = 0;  // A NaN would slip through max and min, but not through a sum.
    for (std::size_t index = 0; index < count; ++index) {
      const Bounded x = value(index);
      below_top_[index] = x.middle;
      top = std::max(top, x.middle);
      bottom = std::min(bottom, x.middle);
      blur = std::max(blur, x.radius);
      size += std::abs(x.middle) + x.radius;
    }
    std::fill(below_top_.begin() + static_cast<std::ptrdiff_t>(count), below_top_.end(), top);
    for (double& x : below_top_) {
      x -= top;
    }
    top_ = size < Bounded::kLargest ? Bounded{top, blur} : Bounded::unknown();
    range_ = top - bottom;
  }

  /// τ log Σ w·exp(x/τ), for weights whose true sum is 1. An exact zero τ gives the hard maximum.
  [[nodiscard]] Bounded soft_maximum(const RowWeights& weights, Bounded tau) const;

 private:
  std::vector<double> below_top_;
  /// The largest middle, with the largest radius.
  Bounded top_;
  double range_ = 0;
};

}  // namespace certmdp
