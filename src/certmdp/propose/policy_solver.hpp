#pragma once

#include <optional>
#include <vector>

#include "certmdp/propose/elimination_order.hpp"
#include "certmdp/propose/float_model.hpp"

namespace certmdp {

/// Solves a model's linear systems in floating point, under one policy after another. It iterates until that has cost
/// as much as eliminating would, and from then on eliminates. The model must outlive it.
class PolicySolver {
 public:
  PolicySolver(const FloatModel& model, double discount_rate);

  /// The v with (rI − Q^π)v = b. Iterating stops near the relative `tolerance`.
  Eigen::VectorXd solve(const std::vector<double>& policy, const Eigen::VectorXd& b, double tolerance);

  /// The solution of the soft Bellman equation, by policy iteration. May hold NaN if doubles do not suffice.
  Eigen::VectorXd optimal_values(double tau);

 private:
  [[nodiscard]] JumpPattern all_jumps() const { return {first_, targets_}; }
  /// By edge of `all_jumps`.
  [[nodiscard]] std::vector<double> rates_under(const std::vector<double>& policy) const;
  Eigen::VectorXd eliminated(const std::vector<double>& policy, const Eigen::VectorXd& b);

  const FloatModel& model_;
  /// The jumps of every action.
  std::vector<std::size_t> first_{0};
  std::vector<std::uint32_t> targets_;
  double discount_rate_;
  std::vector<double> leaks_;
  /// Sought once, when a few iterations have not been enough.
  bool has_sought_plan_ = false;
  std::optional<EliminationPlan> plan_;
  std::optional<Elimination<double>> factors_;
  std::vector<double> factored_policy_;
};

}  // namespace certmdp
