#include "certmdp/core/theory/dynamics.hpp"

#include "certmdp/core/solve/occupancy.hpp"

namespace certmdp {

Dynamics::Dynamics(Chain chain, const Balls& initial, std::optional<Ball> discount_rate, Precision precision)
    : chain_(std::move(chain)),
      initial_(initial),
      discount_rate_(std::move(discount_rate)),
      precision_(precision),
      visited_(initial.empty() ? std::vector<bool>() : reachable(chain_, initial)) {}

const Balls& Dynamics::occupancy() const {
  return occupancy_.get([&] { return solve_occupancy(chain_, initial_, discount_rate_.value(), precision_); });
}

Ball Dynamics::average(const std::function<Ball(std::size_t state)>& x) const {
  const Balls& weights = occupancy();
  Balls values;
  values.reserve(visited_.size());
  for (const std::size_t state : indices(visited_.size())) {
    if (visited_[state]) {
      values.push_back(x(state));
    }
  }
  return values.size() == weights.size() ? mean_under(weights, values)
                                         : mean_under(restricted(weights, visited_), values);
}

}  // namespace certmdp
