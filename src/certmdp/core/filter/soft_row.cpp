#include "certmdp/core/filter/soft_row.hpp"

#include <algorithm>

#include "certmdp/support/invariant.hpp"

namespace certmdp {
namespace {

/// Adding in blocks keeps the roundings of a long sum few.
constexpr std::size_t kTermsInBlock = 32;

}  // namespace

RowWeights::RowWeights(std::span<const Bounded> weights) : middles(weights.size()) {
  for (std::size_t index = 0; index < weights.size(); ++index) {
    const Bounded weight = weights[index];
    middles[index] = weight.middle;
    relative_error = std::max(
        relative_error, weight.is_clear_of_zero() && weight.middle > 0 ? weight.radius / weight.middle : HUGE_VAL);
  }
}

ByLane<double> SoftRow::sums(const RowWeights& weights, double scale) const {
  const ByLane<double> tops = extent_.top;
  ByLane<double> totals{};
  for (std::size_t first = 0; first < middles_.size(); first += kTermsInBlock) {
    ByLane<double> block{};
    for (std::size_t index = first; index < std::min(first + kTermsInBlock, middles_.size()); ++index) {
      const double weight = weights.middles[index];
      const double* const values = middles_[index].data();
      for_each_lane([&](std::size_t lane) { block[lane] += weight * series_exp((values[lane] - tops[lane]) * scale); });
    }
    for_each_lane([&](std::size_t lane) { totals[lane] += block[lane]; });
  }
  return totals;
}

Lanes SoftRow::soft_maximum(const RowWeights& weights, Bounded tau, InstructionSet instructions) const {
  invariant(weights.middles.size() == middles_.size(), "a row has a weight for each value");
  invariant(!(-tau).is_positive(), "the temperature is not negative");
  // In (x − top)/τ, the difference, the reciprocal and their product are rounded, and a fourth rounding covers how
  // those compound. That error is the same as moving x a little, and the soft maximum moves no further than its values.
  const double exponent_error = 4 * Bounded::kRounding + Bounded::kCompounding * tau.radius / tau.middle;
  // A term is rounded in its product, in each addition of its block, and in that of each block to the total.
  const std::size_t roundings = 1 + std::min(middles_.size(), kTermsInBlock) + middles_.size() / kTermsInBlock + 1;
  // A finite error of the weights is under 1/1024, which is small enough for kCompounding.
  const double sum_error =
      (weights.relative_error + Bounded::kFunctionError + static_cast<double>(roundings) * Bounded::kRounding) *
      Bounded::kCompounding;
  // Raising exponents to −600 adds less than 3e-261 under weights that sum to 1. An underflow loses 2^−1075.
  constexpr double kLost = 1e-250;

  Lanes maxima = Lanes::all(Bounded::unknown());
  const auto soften = [&] {
    const ByLane<double> totals = sums(weights, 1 / tau.middle);
    maxima.fill([&](std::size_t lane) {
      const double moved = (extent_.top[lane] - extent_.least[lane]) * exponent_error;
      return Bounded{extent_.top[lane], Bounded::above(extent_.radius[lane] + moved)} +
             tau * log(Bounded{totals[lane], Bounded::above(totals[lane] * sum_error + kLost)});
    });
  };
  if (tau.is_clear_of_zero()) {
    vectorized(soften, instructions);
  }
  for (std::size_t lane = 0; lane < kLanes; ++lane) {
    const bool is_finite = extent_.size[lane] < Bounded::kLargest;
    // Zeros that are exact have a soft maximum of exactly 0.
    if (!is_finite || tau.is_zero() || extent_.size[lane] == 0) {
      maxima.set(lane, is_finite ? Bounded{extent_.top[lane], extent_.radius[lane]} : Bounded::unknown());
    }
  }
  return maxima;
}

}  // namespace certmdp
