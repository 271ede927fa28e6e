#pragma once

#include <vector>

#include "certmdp/core/equations/bellman.hpp"

namespace certmdp {

struct OptimalPolicy {
  /// By pair.
  Balls probabilities;
  /// In rising order, the states where at τ = 0 different actions may or may not tie. Those actions' entries enclose
  /// [0, 1].
  std::vector<std::size_t> open_states;
};

/// μ tilted by the gains of the enclosed optimal `values`. At τ = 0, μ restricted to the best actions.
OptimalPolicy solve_optimal_policy(const Bellman& equation, const Balls& values);

}  // namespace certmdp
