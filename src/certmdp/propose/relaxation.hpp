#pragma once

#include <Eigen/SparseCore>
#include <optional>
#include <vector>

#include "certmdp/propose/jump_pattern.hpp"

namespace certmdp {

/// mantissa × 2^exponent, with an exponent far beyond a double's own.
struct ScaledDouble {
  double mantissa = 0;
  long exponent = 0;
};
using ScaledDoubles = std::vector<ScaledDouble>;

/// Proposes solutions of x(rI − Q) = b by symmetric Gauss–Seidel in doubles, in memory proportional to the
/// jumps. Each state has its own power-of-two scale, so that an occupancy of 1e-5000 is as accurate as one of
/// 1/2. Every state must be reachable from the source.
class Relaxation {
 public:
  /// Solves for `source` ≥ 0, which also sets the scales.
  Relaxation(const JumpPattern& chain, const std::vector<double>& rates, double discount_rate,
             const ScaledDoubles& source, double source_total);

  /// Nothing if the iteration did not converge.
  [[nodiscard]] std::optional<ScaledDoubles> first_solution() const;

  /// For any b. The residual is about `tolerance` times the largest entry of b, each relative to its state's
  /// flow in the first solution.
  [[nodiscard]] std::optional<ScaledDoubles> solve(const ScaledDoubles& b, double tolerance) const;

 private:
  [[nodiscard]] Eigen::VectorXd scaled_source(const ScaledDoubles& b, long shift) const;
  [[nodiscard]] ScaledDoubles unscaled(const Eigen::VectorXd& z, long shift) const;
  void rescale(const Eigen::VectorXd& growth);
  void sweep(const Eigen::VectorXd& source, Eigen::VectorXd& z) const;
  bool converge(const ScaledDoubles& source, double total_mass);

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
