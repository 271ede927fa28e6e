#include "certmdp/core/filter/soft_row.hpp"

#include "certmdp/core/filter/vector_math.hpp"
#include "certmdp/support/invariant.hpp"

namespace certmdp {

RowWeights::RowWeights(std::span<const Bounded> weights)
    : middles((weights.size() + kSumParts - 1) / kSumParts * kSumParts) {
  double worst = 0;
  for (std::size_t index = 0; index < weights.size(); ++index) {
    const Bounded weight = weights[index];
    middles[index] = weight.middle;
    worst = std::max(worst, weight.is_clear_of_zero() && weight.middle > 0 ? weight.radius / weight.middle : HUGE_VAL);
  }
  // A term is rounded in its product, in each addition of its part, and in the three levels that join eight parts.
  constexpr std::size_t kProductAndJoins = 1 + 3;
  const std::size_t roundings = middles.size() / kSumParts + kProductAndJoins;
  // A finite `worst` is under 1/1024, which is small enough for kCompounding.
  relative_error =
      (worst + Bounded::kFunctionError + static_cast<double>(roundings) * Bounded::kRounding) * Bounded::kCompounding;
}

Bounded SoftRow::soft_maximum(const RowWeights& weights, Bounded tau) const {
  // Zeros that are exact have a soft maximum of exactly 0.
  if (!is_finite() || tau.is_zero() || (extent_.top.is_zero() && extent_.least_middle == 0)) {
    return extent_.top;
  }
  if (!tau.is_clear_of_zero()) {
    return Bounded::unknown();
  }
  invariant(tau.middle > 0, "the temperature is not negative");
  invariant(weights.middles.size() == below_top_.size(), "a row and its weights have the same padded length");
  // Raising exponents to −600 adds at most exp(−600) < 3e-261 under weights that sum to 1. An underflow in a product
  // loses 2^−1075.
  constexpr double kLost = 1e-250;
  const double total = weighted_exp_sum(weights.middles, below_top_.middles.data(), 1 / tau.middle);
  // Rounding (x − top)/τ is the same as moving x a little, and the soft maximum moves no further than its values.
  // The difference, the reciprocal and their product are rounded. A fourth rounding covers how those compound.
  constexpr double kExponentRoundings = 4;
  const double moved = (extent_.top.middle - extent_.least_middle) *
                       (kExponentRoundings * Bounded::kRounding + Bounded::kCompounding * tau.radius / tau.middle);
  const Bounded top{extent_.top.middle, Bounded::above(extent_.top.radius + moved)};
  return top + tau * log(Bounded{total, Bounded::above(total * weights.relative_error + kLost)});
}

}  // namespace certmdp
