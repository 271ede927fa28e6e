#include "certmdp/core/filter/soft_row.hpp"

#include "certmdp/support/invariant.hpp"

namespace certmdp {

RowWeights::RowWeights(std::span<const Bounded> weights) : middles((weights.size() + kLanes - 1) / kLanes * kLanes) {
  for (std::size_t index = 0; index < weights.size(); ++index) {
    const Bounded weight = weights[index];
    middles[index] = weight.middle;
    relative_error = std::max(
        relative_error, weight.is_clear_of_zero() && weight.middle > 0 ? weight.radius / weight.middle : HUGE_VAL);
  }
}

Bounded SoftRow::soft_maximum(const RowWeights& weights, Bounded tau) const {
  invariant(weights.middles.size() == middles_.size(), "a row has a weight for each value");
  if (!is_finite()) {
    return Bounded::unknown();
  }
  // Zeros that are exact have a soft maximum of exactly 0.
  if (tau.is_zero() || extent_.size == 0) {
    return {extent_.top, extent_.radius};
  }
  if (!tau.is_clear_of_zero()) {
    return Bounded::unknown();
  }
  invariant(tau.middle > 0, "the temperature is not negative");
  const double total = weighted_exp_sum(weights.middles, middles_, extent_.top, 1 / tau.middle);

  // In (x − top)/τ, the difference, the reciprocal and their product are rounded, and a fourth rounding covers how
  // those compound. That error is the same as moving x a little, and the soft maximum moves no further than its values.
  const double exponent_error = 4 * Bounded::kRounding + Bounded::kCompounding * tau.radius / tau.middle;
  const Bounded top{extent_.top, Bounded::above(extent_.radius + (extent_.top - extent_.least) * exponent_error)};

  // A term is rounded in its product, in each addition of its part, and in the three levels that join eight parts.
  const std::size_t roundings = 1 + middles_.size() / kLanes + 3;
  // A finite error of the weights is under 1/1024, which is small enough for kCompounding.
  const double sum_error =
      (weights.relative_error + Bounded::kFunctionError + static_cast<double>(roundings) * Bounded::kRounding) *
      Bounded::kCompounding;
  // Raising exponents to −600 adds less than 3e-261 under weights that sum to 1. An underflow loses 2^−1075.
  constexpr double kLost = 1e-250;
  return top + tau * log(Bounded{total, Bounded::above(total * sum_error + kLost)});
}

}  // namespace certmdp
