#pragma once

#include "certmdp/core/model/case.hpp"
#include "certmdp/core/numeric/soft_maximum.hpp"

namespace certmdp {

/// The equation rV(s) = smax(μ, R + Σ λ·(V(t) − V(s))) of a case's baseline model.
/// It refers to the case and to `numbers`, the case's enclosed pool, which must outlive it.
struct Bellman {
  const Case& problem;
  const Balls& numbers;
  Ball discount_rate;
  Ball tau;

  /// R + Σ λ·(V(t) − V(s)) for each action of the state, under μ.
  [[nodiscard]] Weighted gains(const Balls& values, std::size_t state) const;

  /// Whether two pairs have the very same reward and jumps.
  [[nodiscard]] bool same_action(std::size_t pair, std::size_t other) const;
  /// Whether the state's actions differ at all.
  [[nodiscard]] bool has_choice(std::size_t state) const;
};

}  // namespace certmdp
