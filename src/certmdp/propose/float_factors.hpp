#pragma once

#include <span>
#include <vector>

#include "certmdp/propose/elimination_order.hpp"
#include "certmdp/propose/scaled_double.hpp"

namespace certmdp {

/// rI − Q in floating point, factored without subtraction, so that stiff rates and a slow discount cost no accuracy.
/// `Real` is double or long double.
template <typename Real>
class FloatFactors {
 public:
  /// Makes room for any rates on these jumps.
  FloatFactors(const JumpPattern& chain, EliminationOrder order);

  /// The jumps must be among those above, but may come in any order and may repeat.
  void factor(const JumpPattern& jumps, std::span<const double> rates, double discount_rate);

  /// The x with x(rI − Q) = b.
  [[nodiscard]] std::vector<Real> solve_left(const std::vector<Real>& b) const;
  /// The v with (rI − Q)v = b.
  [[nodiscard]] std::vector<Real> solve_right(const std::vector<Real>& b) const;

 private:
  /// Sparse rows, by place in the order.
  struct Triangle {
    std::vector<std::size_t> first{0};
    std::vector<std::uint32_t> columns;
    std::vector<Real> values;

    Triangle() = default;
    explicit Triangle(const std::vector<std::vector<std::uint32_t>>& rows);

    [[nodiscard]] auto entries(std::size_t row) const { return indices(first[row], first[row + 1]); }
    void add_row(std::size_t row, Real multiple, std::vector<Real>& to) const;
    [[nodiscard]] Real row_times(std::size_t row, const std::vector<Real>& column) const;
  };

  [[nodiscard]] std::vector<Real> by_place(const std::vector<Real>& by_state) const;
  [[nodiscard]] std::vector<Real> by_state(const std::vector<Real>& by_place) const;

  // rI − Q = (I − lower)(pivots − upper)
  EliminationOrder order_;
  std::vector<std::uint32_t> place_;
  Triangle lower_;
  Triangle upper_;
  std::vector<Real> pivots_;
};

/// `solve_left` for numbers of any size. An entry is lost if it is beyond a long double's range below the largest,
/// which on x86 is 1e-4900.
ScaledDoubles solved_left(const FloatFactors<long double>& factors, const ScaledDoubles& b);

}  // namespace certmdp
