#pragma once

#include <Eigen/SparseCore>
#include <cstdint>
#include <optional>
#include <vector>

#include "certmdp/core/equations/jump_pattern.hpp"
#include "certmdp/support/indices.hpp"

namespace certmdp {

/// A model in doubles. It proposes candidates for the rigorous solvers, and its results carry no guarantee.
struct FloatModel {
  using Generator = Eigen::SparseMatrix<double, Eigen::RowMajor>;

  /// By state and by pair, each with the total at its end.
  std::vector<std::size_t> first_pair;
  std::vector<std::size_t> first_jump;
  /// By jump.
  std::vector<std::uint32_t> targets;
  std::vector<double> rates;
  /// By pair.
  std::vector<double> rewards;
  std::vector<double> reference;

  [[nodiscard]] std::size_t state_count() const { return first_pair.size() - 1; }
  [[nodiscard]] auto pairs(std::size_t state) const { return indices(first_pair[state], first_pair[state + 1]); }
  [[nodiscard]] auto jumps(std::size_t pair) const { return indices(first_jump[pair], first_jump[pair + 1]); }

  /// Turns a state's gains, by pair, into the soft-greedy policy, and returns their soft maximum.
  /// At τ = 0 it takes the first best action.
  double soften(std::size_t state, std::vector<double>& gains, double tau) const;

  /// The soft-greedy policy for `values`, by pair, and the residual of the Bellman equation, by state.
  struct Improvement {
    std::vector<double> policy;
    Eigen::VectorXd residual;
  };
  [[nodiscard]] Improvement improve(const Eigen::VectorXd& values, double discount_rate, double tau) const;
};

/// diag(leaks) − Q, for rates by edge.
FloatModel::Generator discounted_generator(const JumpPattern& chain, const std::vector<double>& rates,
                                           const std::vector<double>& leaks);

/// Proposes the v with (rI − Q)v = b, to a residual of about `tolerance` times that of v = 0.
Eigen::VectorXd propose_values(const FloatModel::Generator& system, const Eigen::VectorXd& b, double tolerance);

/// The same, or nothing if it takes more iterations.
std::optional<Eigen::VectorXd> values_within(const FloatModel::Generator& system, const Eigen::VectorXd& b,
                                             double tolerance, double most_iterations);

}  // namespace certmdp
