#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "certmdp/core/equations/elimination.hpp"

namespace certmdp {

/// Proposes solutions of  leak(s)·x(s) + Σ rate(s, t)·(x(s) − x(t)) = b(s)  in doubles: by elimination if the jumps lie
/// in a narrow band, and otherwise by iterating.
class ChainSolver {
 public:
  /// `rates` are by jump, and not negative.
  ChainSolver(const JumpPattern& chain, const std::vector<double>& rates, const std::vector<double>& leaks);
  ChainSolver(const ChainSolver&) = delete;
  ChainSolver& operator=(const ChainSolver&) = delete;
  ~ChainSolver();

  /// Iterating stops near the relative `tolerance`.
  [[nodiscard]] std::vector<double> solve(std::vector<double> b, double tolerance) const;

  /// Whether it would eliminate, which is many times quicker.
  static bool eliminates(const JumpPattern& chain);

 private:
  struct Iteration;

  std::optional<Elimination<double>> factors_;
  std::unique_ptr<const Iteration> iteration_;
};

}  // namespace certmdp
