#pragma once

#include "certmdp/solve/bellman.hpp"

namespace certmdp {

struct OptimalPolicy {
  /// By pair.
  Balls probabilities;
  /// False at τ = 0 while two different actions may or may not tie; their entries then enclose [0, 1].
  bool support_is_known = true;
};

/// μ tilted by the gains of the enclosed optimal `values`. At τ = 0, μ restricted to the best actions.
OptimalPolicy solve_optimal_policy(const Bellman& equation, const Balls& values);

}  // namespace certmdp
