#pragma once

#include <vector>

#include "certmdp/core/solve/chain.hpp"
#include "certmdp/propose/elimination_order.hpp"

namespace certmdp {

/// rI − Q, factored without subtraction (Grassmann, Taksar and Heyman): each pivot is rebuilt as a sum. Every
/// entry of a solution then has its own relative accuracy, provided that the right side is non-negative.
class Elimination {
 public:
  enum class Arithmetic {
    /// Solutions are enclosures, exact for exact input. Their radii can double with each state.
    enclosing,
    /// Solutions are proposals.
    midpoints,
  };

  Elimination(const Chain& chain, const Ball& discount_rate, EliminationOrder order, Arithmetic arithmetic);

  /// The x with x(rI − Q) = b.
  [[nodiscard]] Balls solve_left(const Balls& b) const;
  /// The v with (rI − Q)v = b.
  [[nodiscard]] Balls solve_right(const Balls& b) const;

 private:
  struct Entry {
    std::size_t column;
    Ball value;
  };

  [[nodiscard]] Ball kept(Ball value) const;

  // In elimination order, rI − Q = (I − lower)(pivots − upper), with non-negative entries throughout.
  EliminationOrder order_;
  Arithmetic arithmetic_;
  std::vector<std::vector<Entry>> lower_;
  std::vector<std::vector<Entry>> upper_;
  Balls pivots_;
};

/// Whether a system is to be solved in exact arithmetic.
bool solves_exactly(const Chain& chain, Precision precision);

}  // namespace certmdp
