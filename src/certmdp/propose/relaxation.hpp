#pragma once

#include <Eigen/SparseCore>
#include <cstdint>
#include <optional>
#include <vector>

#include "certmdp/core/equations/jump_pattern.hpp"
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
  using RowMatrix = Eigen::SparseMatrix<double, Eigen::RowMajor>;
  enum class Side : std::uint8_t { earlier, later };

  /// What flows into each state from the states on one side of it, per unit of its outflow.
  struct Inflow {
    RowMatrix shares;
    /// The entries of `shares` before scaling.
    Eigen::ArrayXd unscaled;
  };

  [[nodiscard]] Inflow inflow_from(Side side, const JumpPattern& chain, const std::vector<double>& rates) const;
  [[nodiscard]] Eigen::VectorXd scaled_source(const ScaledDoubles& b, long shift) const;
  [[nodiscard]] ScaledDoubles unscaled(const Eigen::VectorXd& z, long shift) const;
  void rescale(const Eigen::VectorXd& growth);
  /// A few sweeps up and down. `before_last` is z before the last of them.
  void sweep(const Eigen::VectorXd& source, Eigen::VectorXd& z, Eigen::VectorXd& before_last) const;

  double discount_rate_;
  ScaledDoubles source_;
  double total_mass_;
  /// The states as a sweep visits them. Every vector below, and z, is in this order.
  std::vector<std::size_t> order_;
  /// r plus the exit rate.
  Eigen::VectorXd outflow_;
  /// x(t) = z(t)·2^exponents(t), and z = source + inflow·z.
  std::vector<long> exponents_;
  Inflow from_earlier_;
  Inflow from_later_;
  /// 2^exponents, which may underflow: it serves only to total the mass.
  Eigen::VectorXd mass_;
  /// Empty if the rates are beyond doubles.
  Eigen::VectorXd first_;
};

}  // namespace certmdp
