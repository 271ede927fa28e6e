#pragma once

#include <functional>

#include "certmdp/core/equations/chain.hpp"
#include "certmdp/core/model/case.hpp"
#include "certmdp/core/numeric/soft_maximum.hpp"
#include "certmdp/support/lazy.hpp"

namespace certmdp {

/// A model's chain under a policy, and its occupancy. The initial law must outlive it.
class Dynamics {
 public:
  Dynamics(Chain chain, const Balls& initial, std::optional<Ball> discount_rate, Precision precision);
  Dynamics(Chain, Balls&&, std::optional<Ball>, Precision) = delete;

  [[nodiscard]] const Chain& chain() const { return chain_; }
  /// Whether d(state) > 0, decided by reachability.
  [[nodiscard]] bool visits(std::size_t state) const { return visited_[state]; }
  [[nodiscard]] const Balls& occupancy() const;

  /// Σ d(s)·x(s) over the visited states. `x` is not called for the others.
  [[nodiscard]] Ball average(const std::function<Ball(std::size_t state)>& x) const;

 private:
  Chain chain_;
  const Balls& initial_;
  std::optional<Ball> discount_rate_;
  Precision precision_;
  std::vector<bool> visited_;
  Lazy<Balls> occupancy_;
};

}  // namespace certmdp
