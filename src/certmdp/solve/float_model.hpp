#pragma once

#include <Eigen/SparseCore>
#include <vector>

#include "certmdp/model/layout.hpp"
#include "certmdp/model/model.hpp"

namespace certmdp {

/// A model in doubles. It proposes candidates for the rigorous solvers, and its results carry no guarantee.
/// It refers to the layout and the model, which must outlive it.
class FloatModel {
 public:
  using Generator = Eigen::SparseMatrix<double, Eigen::RowMajor>;

  FloatModel(const Layout& layout, const Model& model, const Balls& numbers);

  [[nodiscard]] double number(NumberId id) const { return numbers_[id]; }

  /// rI − Q^π, for a policy by pair.
  [[nodiscard]] Generator discounted_generator(const std::vector<double>& policy, double discount_rate) const;

  /// The solution of the soft Bellman equation, by policy iteration. May hold NaN if doubles do not suffice.
  [[nodiscard]] Eigen::VectorXd optimal_values(const std::vector<NumberId>& reference, double discount_rate,
                                               double tau) const;

  /// The soft-greedy policy for `values`, by pair, and the residual of the Bellman equation, by state.
  /// At τ = 0 it takes the first best action.
  struct Improvement {
    std::vector<double> policy;
    Eigen::VectorXd residual;
  };
  [[nodiscard]] Improvement improve(const Eigen::VectorXd& values, const std::vector<NumberId>& reference,
                                    double discount_rate, double tau) const;

 private:
  const Layout& layout_;
  const Model& model_;
  std::vector<double> numbers_;
};

/// Proposes the v with (rI − Q)v = b, to a residual of about `tolerance` times that of v = 0.
Eigen::VectorXd propose_values(const FloatModel::Generator& system, const Eigen::VectorXd& b, double tolerance);

}  // namespace certmdp
