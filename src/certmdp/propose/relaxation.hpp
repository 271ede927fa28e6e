#pragma once

#include <Eigen/SparseCore>
#include <optional>
#include <vector>

#include "certmdp/propose/jump_pattern.hpp"
#include "certmdp/propose/scaled_double.hpp"

namespace certmdp {

/// Proposes solutions of x(rI − Q) = b by symmetric Gauss–Seidel in doubles, in memory proportional to the
/// jumps. Each state has its own power-of-two scale, so that an occupancy of 1e-5000 is as accurate as one of
/// 1/2. Every state must be reachable from the source.
class Relaxation {
 public:
  /// `source` ≥ 0 sets the scales.
  Relaxation(const JumpPattern& chain, const std::vector<double>& rates, double discount_rate, ScaledDoubles source,
             double source_total);

  /// The solution for the source; nothing if so many more sweeps do not reach it. A later call goes on from there.
  std::optional<ScaledDoubles> first_solution(double most_sweeps);

  /// For any b. The residual is about `tolerance` times the largest entry of b, each relative to its state's
  /// flow in the first solution.
  [[nodiscard]] std::optional<ScaledDoubles> solve(const ScaledDoubles& b, double tolerance) const;

 private:
  [[nodiscard]] Eigen::VectorXd scaled_source(const ScaledDoubles& b, long shift) const;
  [[nodiscard]] ScaledDoubles unscaled(const Eigen::VectorXd& z, long shift) const;
  void rescale(const Eigen::VectorXd& growth);
  /// A few sweeps up and down. `before_last` is z before the last of them.
  void sweep(const Eigen::VectorXd& source, Eigen::VectorXd& z, Eigen::VectorXd& before_last) const;

  double discount_rate_;
  ScaledDoubles source_;
  double total_mass_;
  /// r plus the exit rate.
  Eigen::VectorXd outflow_;
  /// x(t) = z(t)·2^exponents(t), and z = source + inflow·z.
  std::vector<long> exponents_;
  Eigen::SparseMatrix<double, Eigen::RowMajor> inflow_;
  /// For each state, its first entry of `inflow_` that comes from a later state.
  Eigen::VectorXi first_above_;
  /// The entries of `inflow_` before scaling.
  std::vector<double> plain_inflow_;
  /// 2^exponents, which may underflow: it serves only to total the mass.
  Eigen::VectorXd mass_;
  /// Empty if the rates are beyond doubles.
  Eigen::VectorXd first_;
};

}  // namespace certmdp
