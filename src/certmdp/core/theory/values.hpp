#pragma once

#include "certmdp/core/theory/evaluation.hpp"

namespace certmdp {

Ball value(const Evaluation& evaluation);
Ball perturbed_value(const Evaluation& evaluation);
/// The perturbed rewards on the baseline dynamics.
Ball reward_only_value(const Evaluation& evaluation);
Ball regularized_value(const Evaluation& evaluation, const Ball& tau);
Ball optimal_value(const Evaluation& evaluation);
/// The perturbed model's least reward over r. No policy earns less, so a guarantee below it is useless.
Ball least_possible_value(const Evaluation& evaluation);
/// The expected undiscounted reward over [0, horizon].
Ball horizon_value(const Evaluation& evaluation, const Ball& horizon);

/// KL(d‖uniform)
Ball occupancy_kl(const Evaluation& evaluation);

// What Theorems 3.1, 3.2 and 3.6 and Proposition B.1 guarantee on their sets. `epsilon` may be negative or +∞.
Ball reward_bound(const Evaluation& evaluation, const Ball& tau, const Ball& epsilon);
Ball global_bound(const Evaluation& evaluation, const Ball& tau, const Ball& epsilon);
Ball local_bound(const Evaluation& evaluation, const Ball& tau, const Ball& epsilon);
Ball uniform_bound(const Evaluation& evaluation, const Ball& tau, const Ball& epsilon);

}  // namespace certmdp
