#include "certmdp/core/filter/soft_row.hpp"

#include "certmdp/support/invariant.hpp"

namespace certmdp {
namespace {

Bounded hard_maximum(RowExtent<double> extent) {
  return extent.size < Bounded::kLargest ? Bounded{extent.top, extent.radius} : Bounded::unknown();
}

Bounded without_terms(RowExtent<double> extent, Bounded tau) {
  return tau.is_zero() || extent.size == 0 ? hard_maximum(extent) : Bounded::unknown();
}

/// Of Σ w·exp((x − top)/τ), if each term passes through so many roundings after its exponential.
double sum_error(const RowWeights& weights, const Temperature& temperature, std::size_t roundings) {
  // A finite error of the weights is under 1/1024, which is small enough for kCompounding.
  return (weights.relative_error + temperature.term_error + static_cast<double>(roundings) * Bounded::kRounding) *
         Bounded::kCompounding;
}

Bounded from_sum(RowExtent<double> extent, const Temperature& temperature, double total, double log_of_total,
                 double relative_error) {
  // Raising terms to their floor adds less than 3e-261 under weights that sum to 1. An underflow in a product loses
  // 2^−1075.
  constexpr double kLost = 1e-250;
  // An error in (x − top)/τ is the same as moving x a little, and the soft maximum moves no further than its values.
  const double moved = (extent.top - extent.least) * temperature.exponent_error;
  const Bounded top = hard_maximum(extent);
  const Bounded soft =
      Bounded{top.middle, Bounded::above(top.radius + moved)} +
      temperature.tau * log_from({total, Bounded::above(total * relative_error + kLost)}, log_of_total);
  // Zeros that are exact have a soft maximum of exactly 0.
  return extent.size == 0 ? Bounded{} : soft;
}

}  // namespace

RowWeights::RowWeights(std::span<const Bounded> weights) : middles((weights.size() + kLanes - 1) / kLanes * kLanes) {
  for (std::size_t index = 0; index < weights.size(); ++index) {
    const Bounded weight = weights[index];
    middles[index] = weight.middle;
    relative_error = std::max(
        relative_error, weight.is_clear_of_zero() && weight.middle > 0 ? weight.radius / weight.middle : HUGE_VAL);
  }
}

Bounded SoftRow::soft_maximum(const RowWeights& weights, const Temperature& temperature) const {
  if (!temperature.needs_terms()) {
    return without_terms(extent_, temperature.tau);
  }
  invariant(weights.middles.size() == below_top_.size() && temperature.power == 1,
            "a row has a weight for each value, and takes its own exponentials");
  const double total = weighted_exp_sum(weights.middles, below_top_.data(), temperature.scale);
  double log_of_total = total;
  log_in_place({&log_of_total, 1});
  // A term is rounded in its product, in each addition of its part, and in the three levels that join eight parts.
  const std::size_t roundings = 1 + below_top_.size() / kLanes + 3;
  return from_sum(extent_, temperature, total, log_of_total, sum_error(weights, temperature, roundings));
}

void SoftRows::make_room(std::size_t count) {
  count_ = count;
  if (middles_.size() < count * kLanes) {
    middles_.resize(count * kLanes);
    terms_.resize(count * kLanes);
  }
}

void SoftRows::soft_maxima(const RowWeights& weights, std::span<const Temperature> ladder, std::span<Lanes> maxima) {
  invariant(weights.middles.size() >= count_ && maxima.size() == ladder.size() &&
                (ladder.empty() || ladder.front().power == 1),
            "a row has a weight for each value, and its first temperature takes exponentials");
  vectorized([&] {
    // A term is rounded in its product, in each addition of its block, and in that of each block to the total.
    const std::size_t roundings = 1 + std::min(count_, kTermsInBlock) + count_ / kTermsInBlock + 1;
    const LaneTerms terms{std::span(weights.middles).first(count_), middles_.data(), extents_.top.data(),
                          terms_.data()};
    for (std::size_t step = 0; step < ladder.size(); ++step) {
      const Temperature temperature = ladder[step];
      if (!temperature.needs_terms()) {
        maxima[step].fill([&](std::size_t lane) { return without_terms(in_lane(extents_, lane), temperature.tau); });
        continue;
      }
      const ByLane<double> totals = weighted_term_sums(terms, temperature.scale, temperature.power);
      ByLane<double> logs = totals;
      log_in_place(logs);
      const double relative_error = sum_error(weights, temperature, roundings);
      maxima[step].fill([&](std::size_t lane) {
        return from_sum(in_lane(extents_, lane), temperature, totals[lane], logs[lane], relative_error);
      });
    }
  });
}

}  // namespace certmdp
