#pragma once

#include <functional>

#include "certmdp/core/equations/chain.hpp"
#include "certmdp/core/model/case.hpp"
#include "certmdp/core/numeric/soft_maximum.hpp"

namespace certmdp {

/// The equation rV(s) = smax(μ, R + Σ λ·(V(t) − V(s))) of a model, with the states, actions and μ of a case.
/// It refers to both, and to `numbers`, the case's enclosed pool.
struct Bellman {
  const Case& problem;
  const Model& model;
  const Balls& numbers;
  Ball discount_rate;
  Ball tau;

  [[nodiscard]] const Layout& layout() const { return *problem.layout; }

  /// R + Σ λ·(V(t) − V(s)) for each action of the state, under μ.
  [[nodiscard]] Weighted gains(const Balls& values, std::size_t state) const;

  /// Whether two pairs have the very same reward and jumps.
  [[nodiscard]] bool same_action(std::size_t pair, std::size_t other) const;
  /// Whether the state's actions differ at all.
  [[nodiscard]] bool has_choice(std::size_t state) const;
};

/// The right side of a state's equation. The default is the one above; a robust set has the least gains over its rates.
///
/// An enclosure of the solution is true if each gain, as a function of V,
/// - does not fall when V rises in another state,
/// - stays the same when a constant is added to all of V, and
/// - is the model's reward when V is the same in the state and in all that the model's action jumps to.
struct RowOperator {
  /// Encloses the gain of each action of a state, under μ.
  std::function<Weighted(const Bellman&, const Balls& values, std::size_t state)> gains = &Bellman::gains;
  /// By jump of the model, the rates that give those gains, unless they are the model's own. This is only a hint.
  std::function<Balls(const Bellman&, const Balls& values)> attained_rates{};
  /// By pair. Unless it is empty, the mean under this policy takes the place of the soft maximum.
  Balls policy{};

  /// The right side for a state's `gains`, less rV(state).
  [[nodiscard]] Ball residual(const Bellman& equation, const Weighted& row, const Balls& values,
                              std::size_t state) const;
  /// The chain of the attained rates, under `shares` by pair.
  [[nodiscard]] Chain chain(const Bellman& equation, const Balls& values, const Balls& shares) const;
};

}  // namespace certmdp
