#pragma once

#include <Eigen/SparseCore>
#include <optional>
#include <vector>

#include "certmdp/solve/chain.hpp"

namespace certmdp {

/// Proposes solutions of x(rI − Q) = b by symmetric Gauss–Seidel in doubles, in memory proportional to the
/// jumps. Each state has its own power-of-two scale, so that an occupancy of 1e-5000 is as accurate as one of
/// 1/2. Every state must be reachable from the source.
class Relaxation {
 public:
  /// Solves for `source` ≥ 0, which also sets the scales.
  Relaxation(const Chain& chain, const Ball& discount_rate, const Balls& source);

  /// Nothing if the iteration did not converge.
  [[nodiscard]] std::optional<Balls> first_solution() const;

  /// For any b. The residual is about `tolerance` times the largest entry of b, each relative to its state's
  /// flow in the first solution.
  [[nodiscard]] std::optional<Balls> solve(const Balls& b, double tolerance) const;

 private:
  [[nodiscard]] Eigen::VectorXd scaled_source(const Balls& b, long shift) const;
  [[nodiscard]] Balls unscaled(const Eigen::VectorXd& z, long shift) const;
  void rescale(const Eigen::VectorXd& growth);
  void sweep(const Eigen::VectorXd& source, Eigen::VectorXd& z) const;
  bool converge(const Balls& source);

  long bits_;
  double discount_rate_;
  /// r plus the exit rate.
  Eigen::VectorXd outflow_;
  /// x(t) = z(t)·2^exponents(t), and z = source + inflow·z.
  std::vector<long> exponents_;
  Eigen::SparseMatrix<double, Eigen::RowMajor> inflow_;
  /// The entries of `inflow_` before scaling.
  std::vector<double> plain_inflow_;
  /// 2^exponents, which may underflow: it serves only to total the mass.
  Eigen::VectorXd mass_;
  Eigen::VectorXd first_;
  bool converged_ = false;
};

}  // namespace certmdp
