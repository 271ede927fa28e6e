#include "certmdp/solve/bellman.hpp"

#include <algorithm>

namespace certmdp {

Weighted Bellman::gains(const Balls& values, std::size_t state) const {
  Weighted row;
  for (const std::size_t pair : problem.layout->pairs(state)) {
    Ball gain = numbers[problem.baseline->rewards[pair]];
    for (const Jump& jump : problem.baseline->jumps_of(pair)) {
      gain.add_product(numbers[jump.rate], values[jump.target] - values[state]);
    }
    row.add(numbers[problem.reference[pair]], std::move(gain));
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
