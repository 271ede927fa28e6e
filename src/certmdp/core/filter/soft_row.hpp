#pragma once

#include <span>
#include <vector>

#include "certmdp/core/filter/columns.hpp"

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
    below_top_.assign(count, value);
    prepare();
  }
  /// Takes the column, and leaves another in its place.
  void take(Column& values) {
    std::swap(below_top_, values);
    prepare();
  }

  /// Whether every value is finite.
  [[nodiscard]] bool is_finite() const { return extent_.top.is_finite(); }

  /// τ log Σ w·exp(x/τ), for weights whose true sum is 1. An exact zero τ gives the hard maximum.
  [[nodiscard]] Bounded soft_maximum(const RowWeights& weights, Bounded tau) const;

 private:
  void prepare() { extent_ = lower_to_top(below_top_); }

  Column below_top_;
  Extent extent_;
};

}  // namespace certmdp
