#pragma once

#include "certmdp/core/theory/evaluation.hpp"

namespace certmdp {

// Each bound's slack is a sum of these terms. Each of them is a sum of weight·h(argument), and so is
// non-negative by construction. All need a finite constraint; g is d̃/d.

/// E[h(g R̃/(r J̃))]: how far the perturbed reward flow is from being constant.
Ball jensen_term(const Evaluation& evaluation);

/// Σ ρ h(1/g) + E[Σ λ h(g(s) λ̃/(g(t) λ))]/r: the path entropy that the occupancy does not show.
Ball path_term(const Evaluation& evaluation);
/// The same for the π-mixed rates.
Ball mixed_path_term(const Evaluation& evaluation);

/// τ Σ π h(μ exp((x − level)/τ)/π) in one state: how far π is from μ tilted by x. At τ = 0 it is
/// Σ π (level − x), and `level` must be a maximum of x.
Ball tilt_term(const Evaluation& evaluation, std::size_t state, const std::function<Ball(std::size_t pair)>& x,
               const Ball& level, const Ball& tau);

/// The parts of a bound's slack when ε is the model's own constraint. The slack of the reward bound is a
/// difference of values, and that of the others a difference of their logarithms.
struct SlackTerms {
  Ball jensen;
  Ball path;
  Ball tilt;

  [[nodiscard]] Ball total() const { return jensen + path + tilt; }
};

SlackTerms reward_slack(const Evaluation& evaluation, const Ball& tau, const Ball& constraint);
SlackTerms global_slack(const Evaluation& evaluation, const Ball& tau, const Ball& constraint);
SlackTerms local_slack(const Evaluation& evaluation, const Ball& tau, const Ball& constraint);
SlackTerms uniform_slack(const Evaluation& evaluation, const Ball& tau, const Ball& constraint);

}  // namespace certmdp
