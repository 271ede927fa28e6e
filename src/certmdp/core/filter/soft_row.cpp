#include "certmdp/core/filter/soft_row.hpp"

#include "certmdp/core/filter/vector_math.hpp"

namespace certmdp {

static_assert(kSumParts == 8, "SoftRow pads to a multiple of 8");

RowWeights::RowWeights(std::span<const Bounded> weights)
    : middles((weights.size() + kSumParts - 1) / kSumParts * kSumParts) {
  double worst = 0;
  for (std::size_t index = 0; index < weights.size(); ++index) {
    const Bounded weight = weights[index];
    middles[index] = weight.middle;
    worst = std::max(worst, weight.is_clear_of_zero() && weight.middle > 0 ? weight.radius / weight.middle : HUGE_VAL);
  }
  const std::size_t roundings = middles.size() / kSumParts + 4;
  relative_error = (worst + Bounded::kFunctionError + static_cast<double>(roundings) * Bounded::kRounding) * 1.01;
}

Bounded SoftRow::soft_maximum(const RowWeights& weights, Bounded tau) const {
  if (!top_.is_finite() || tau.is_zero()) {
    return top_;
  }
  if (!tau.is_clear_of_zero()) {
    return Bounded::unknown();
  }
  // Raised exponents and underflow change the sum by less than this.
  constexpr double kLost = 1e-250;
  const double total = weighted_exp_sum(weights.middles, below_top_.data(), 1 / tau.middle);
  // Rounding (x − top)/τ is the same as moving x a little, and the soft maximum moves no further than its values.
  const double moved = range_ * (4 * Bounded::kRounding + 1.01 * tau.radius / tau.middle);
  const Bounded top{top_.middle, Bounded::above(top_.radius + moved)};
  return top + tau * log(Bounded{total, Bounded::above(total * weights.relative_error + kLost)});
}

}  // namespace certmdp
