#include "certmdp/core/solve/balance.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "certmdp/support/invariant.hpp"

namespace certmdp {

Balance::Balance(const Chain& chain, const Ball& discount_rate, const Balls& source) : chain_(chain), source_(source) {
  outflow_.reserve(chain.state_count());
  for (const std::size_t state : indices(chain.state_count())) {
    outflow_.push_back(discount_rate + chain.exit_rate(state));
  }
}

std::optional<Balance::Enclosure> Balance::certify(Balls x, const Proposer& propose, long bits) const {
  // These only say how hard to try. The enclosure comes from the last residual, whatever that is.
  constexpr long kRoundingBits = 12;
  constexpr long kSpareBits = 4;
  constexpr double kFinestTolerance = 1e-13;
  Balls residual = excess(x, source_);
  long error = relative_magnitude(residual, x);
  while (error > kRoundingBits - bits) {
    const double needed = std::exp2(static_cast<double>(kSpareBits - bits - error));
    const auto correction = propose(residual, std::max(kFinestTolerance, needed));
    if (!correction) {
      break;
    }
    invariant(correction->size() == x.size(), "a proposal has an entry for each state");
    for (const std::size_t state : indices(x.size())) {
      x[state] = (x[state] + (*correction)[state]).midpoint();
    }
    residual = source_;  // Copied into the old residual, so that a large model needs no second one.
    residual = excess(x, std::move(residual));
    const long before = std::exchange(error, relative_magnitude(residual, x));
    if (error >= before - 1) {
      break;
    }
  }
  bool is_stalled = error > kRoundingBits - bits;
  if (is_stalled) {
    Balls radii;
    std::ranges::transform(residual, std::back_inserter(radii), &Ball::radius);
    is_stalled = error > relative_magnitude(radii, x) + kRoundingBits;
  }
  std::optional<Balls> solution = enclosed(std::move(x), residual, propose);
  return solution ? std::optional(Enclosure{std::move(*solution), is_stalled}) : std::nullopt;
}

Balls Balance::excess(const Balls& x, Balls b) const {
  invariant(x.size() == outflow_.size(), "a proposal has an entry for each state");
  for (const std::size_t state : indices(x.size())) {
    b[state].add_product(-x[state], outflow_[state]);
    for (const std::size_t edge : chain_.edges(state)) {
      b[chain_.targets[edge]].add_product(x[state], chain_.rates[edge]);
    }
  }
  return b;
}

long Balance::relative_magnitude(const Balls& residual, const Balls& x) const {
  long largest = std::numeric_limits<long>::min() / 2;
  for (const std::size_t state : indices(x.size())) {
    largest = std::max(largest, residual[state].magnitude() - x[state].magnitude() - outflow_[state].magnitude());
  }
  return largest;
}

/// (rI − Q)⁻¹ ≥ 0, so any y with y(rI − Q) ≥ |residual| has |solution − x| ≤ y. Here y is a multiple of a
/// rough solution for the flows of x, which keeps it in proportion to x in every entry.
std::optional<Balls> Balance::enclosed(Balls x, const Balls& residual, const Proposer& propose) const {
  constexpr double kRoughTolerance = 1e-2;  // The inequality is checked below, so this affects only the width.
  Balls flows(x.size());
  for (const std::size_t state : indices(x.size())) {
    flows[state] = (x[state] * outflow_[state]).midpoint();
  }
  const std::optional<Balls> shape = propose(flows, kRoughTolerance);
  flows = Balls();  // The next vector takes its memory.
  if (!shape) {
    return std::nullopt;
  }
  const Balls negated_image = excess(*shape, Balls(x.size()));
  for (const std::size_t state : indices(x.size())) {
    if (!negated_image[state].is_negative() || !residual[state].is_finite()) {
      return std::nullopt;
    }
  }
  const Ball multiple = largest_ratio(residual, negated_image);
  for (const std::size_t state : indices(x.size())) {
    x[state] = x[state].widened(multiple * (*shape)[state]);
  }
  return x;
}

}  // namespace certmdp
