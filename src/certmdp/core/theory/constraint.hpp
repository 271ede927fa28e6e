#pragma once

#include <vector>

#include "certmdp/core/theory/evaluation.hpp"

namespace certmdp {

/// A robust set's constraint as a function of τ, for a fixed policy: Σ over groups of weight × smax(group).
/// The local set has a group for each visited state; the other sets have one group.
struct Constraint {
  Balls weights;
  std::vector<Weighted> groups;
  /// The constraint also has the term τ·log_mass. It is negative when some weight belongs to no term.
  Ball log_mass = 0;

  /// Σ weight × x(group)
  [[nodiscard]] Ball average(const std::function<Ball(const Weighted& group)>& x) const;

  [[nodiscard]] Ball at(const Ball& tau) const;
  /// The limit as τ → 0.
  [[nodiscard]] Ball hard_limit() const { return at(0); }
  /// The limit as τ → ∞.
  [[nodiscard]] Ball mean_limit() const;
  /// The derivative in τ > 0 of a finite constraint: −KL(tilted‖base).
  [[nodiscard]] Ball slope(const Ball& tau) const;

  /// With one term for the values of a group that are the same interval, and one for groups that are. Its value and
  /// its limits still enclose this one's, since w·X + v·X ⊆ (w + v)·X for w, v ≥ 0. Its slope need not.
  [[nodiscard]] Constraint merged() const;
};

/// Theorem 3.1: smax(dμ, R − R̃), or of another loss by pair.
Constraint reward_set(const Evaluation& evaluation);
Constraint reward_set_for(const Evaluation& evaluation, const std::function<Ball(std::size_t pair)>& loss);
/// Theorem 3.2: smax(dμ, f)
Constraint global_set(const Evaluation& evaluation);
/// Theorem 3.6: Σ d(s)·smax(μ(·|s), c(s,·))
Constraint local_set(const Evaluation& evaluation);
/// Proposition B.1: smax(1/(|S||A|), f), where unvisited states keep their weight but add no term.
Constraint uniform_set(const Evaluation& evaluation);

/// One state's x(pair) under μ.
Weighted under_reference(const Evaluation& evaluation, std::size_t state,
                         const std::function<Ball(std::size_t pair)>& x);
/// F(s) = smax(μ(·|s), c(s,·))
Ball state_constraint(const Evaluation& evaluation, std::size_t state, const Ball& tau);
/// The largest F(s) over all states, visited or not.
Ball state_max_constraint(const Evaluation& evaluation, const Ball& tau);

}  // namespace certmdp
