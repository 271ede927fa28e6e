#include "certmdp/core/equations/bellman.hpp"

#include <algorithm>

#include "certmdp/core/numeric/dot_product.hpp"

namespace certmdp {

Weighted Bellman::gains(const Balls& values, std::size_t state) const {
  const Ball one = 1;
  const Ball leaving = -values[state];
  DotProduct gain;
  Weighted row;
  row.reserve(layout().pairs(state).size());
  for (const std::size_t pair : layout().pairs(state)) {
    gain.add(one, numbers[model.rewards[pair]]);
    for (const Jump& jump : model.jumps_of(pair)) {
      gain.add(numbers[jump.rate], values[jump.target]);
      gain.add(numbers[jump.rate], leaving);
    }
    row.add(numbers[problem.reference[pair]], gain.take());
  }
  return row;
}

bool Bellman::same_action(std::size_t pair, std::size_t other) const {
  return model.rewards[pair] == model.rewards[other] && std::ranges::equal(model.jumps_of(pair), model.jumps_of(other));
}

bool Bellman::has_choice(std::size_t state) const {
  const auto pairs = layout().pairs(state);
  return !std::all_of(pairs.begin(), pairs.end(), [&](std::size_t pair) { return same_action(pair, pairs.front()); });
}

Ball RowOperator::residual(const Bellman& equation, const Weighted& row, const Balls& values, std::size_t state) const {
  const Ball discounted = equation.discount_rate * values[state];
  if (policy.empty()) {
    return soft_maximum(row, equation.tau) - discounted;
  }
  const std::span<const Ball> shares = equation.layout().row(policy, state);
  return mean_under({shares.begin(), shares.end()}, row.values) - discounted;
}

Chain RowOperator::chain(const Bellman& equation, const Balls& values, const Balls& shares) const {
  if (!attained_rates) {
    return mix(equation.layout(), equation.model, equation.numbers, shares);
  }
  Model attained = equation.model;
  for (const std::size_t jump : indices(attained.jumps.size())) {
    attained.jumps[jump].rate = static_cast<NumberId>(jump);
  }
  return mix(equation.layout(), attained, attained_rates(equation, values), shares);
}

}  // namespace certmdp
