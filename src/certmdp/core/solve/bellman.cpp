#include "certmdp/core/solve/bellman.hpp"

#include <algorithm>

#include "certmdp/core/numeric/dot_product.hpp"

namespace certmdp {

Weighted Bellman::gains(const Balls& values, std::size_t state) const {
  const Ball one = 1;
  const Ball leaving = -values[state];
  DotProduct gain;
  Weighted row;
  row.reserve(problem.layout->pairs(state).size());
  for (const std::size_t pair : problem.layout->pairs(state)) {
    gain.add(one, numbers[problem.baseline->rewards[pair]]);
    for (const Jump& jump : problem.baseline->jumps_of(pair)) {
      gain.add(numbers[jump.rate], values[jump.target]);
      gain.add(numbers[jump.rate], leaving);
    }
    row.add(numbers[problem.reference[pair]], gain.take());
  }
  return row;
}

bool Bellman::same_action(std::size_t pair, std::size_t other) const {
  const Model& model = *problem.baseline;
  return model.rewards[pair] == model.rewards[other] && std::ranges::equal(model.jumps_of(pair), model.jumps_of(other));
}

bool Bellman::has_choice(std::size_t state) const {
  const auto pairs = problem.layout->pairs(state);
  return !std::all_of(pairs.begin(), pairs.end(), [&](std::size_t pair) { return same_action(pair, pairs.front()); });
}

}  // namespace certmdp
