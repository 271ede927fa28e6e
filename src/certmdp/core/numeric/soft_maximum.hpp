#pragma once

#include <span>

#include "certmdp/core/numeric/ball.hpp"

namespace certmdp {

/// Values under a distribution. The true weights are positive and sum to exactly 1; a value may be +∞.
struct Weighted {
  Balls weights;
  Balls values;

  void reserve(std::size_t count) {
    weights.reserve(count);
    values.reserve(count);
  }
  void add(Ball weight, Ball value) {
    weights.push_back(std::move(weight));
    values.push_back(std::move(value));
  }
};

/// Σ w·x. Equal values give that value exactly, even where the weights are only enclosed.
Ball mean(const Weighted& x);
/// The same, for weights that lie elsewhere.
Ball mean_under(const Balls& weights, const Balls& values);

/// τ log Σ w·exp(x/τ), and the hard maximum at τ = 0.
Ball soft_maximum(const Weighted& x, const Ball& tau);

/// The distribution proportional to w·exp(x/τ), for τ > 0 and finite values.
Balls tilted(const Weighted& x, const Ball& tau);

/// p·h(q/p) = q − p − p log(q/p), with h(u) = u − 1 − log u ≥ 0. It is q at p = 0, and +∞ at q = 0 < p.
/// A zero must be an exact zero.
Ball divergence(const Ball& p, const Ball& q);

/// KL(p‖q) of two distributions, as a sum of non-negative terms.
Ball relative_entropy(std::span<const Ball> p, std::span<const Ball> q);

}  // namespace certmdp
