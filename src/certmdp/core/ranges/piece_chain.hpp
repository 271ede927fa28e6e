#pragma once

#include <vector>

#include "certmdp/core/ranges/chain_forms.hpp"
#include "certmdp/core/ranges/piece_values.hpp"
#include "certmdp/propose/chain_solver.hpp"

namespace certmdp {

/// Functions on a piece: with δ the offset from its midpoint, each lies in level + Σ slopes[i]·δ of `axes()[i]`.
struct LinearTable {
  std::vector<Bounded> levels;
  std::vector<std::vector<Bounded>> slopes;
};

/// The equations A(θ)x = b(θ) of a `ChainForms`, on one piece.
///
/// At every valid θ, A has an inverse without negative entries. So take any guess x(θ) whose residual is at least
/// −deficit, and any y with Ay ≥ deficit: then the solution is at least x − y. With a guess that is linear in θ, the
/// deficit is of second order in the piece's width. Neither the guess nor y has to be right, since both are checked.
class PieceChain {
 public:
  /// It refers to `forms`.
  PieceChain(const ChainForms& forms, PieceValues& values);

  /// Those along which some atom has a slope.
  [[nodiscard]] const std::vector<std::size_t>& axes() const { return axes_; }
  /// By place in `ChainForms::atoms`.
  [[nodiscard]] const std::vector<LinearModel>& atoms() const { return atoms_; }

  /// The guess centre + Σ slopes[i]·δ, by state.
  struct Guess {
    std::vector<double> centre;
    std::vector<std::vector<double>> slopes;
    std::vector<double> deficit;
    /// For each of `axes()`, its part in the deficit's terms in δ².
    std::vector<std::vector<double>> curvature;
  };
  [[nodiscard]] Guess guess() const;

  /// By state, at or above deficit − Ay on the whole piece.
  [[nodiscard]] std::vector<double> shortfall(const std::vector<double>& y, const std::vector<double>& deficit) const;
  /// Adds to y `factor` times the solution for the positive part of `missing`.
  void raise(std::vector<double>& y, std::vector<double> missing, double factor) const;

 private:
  [[nodiscard]] LinearTable table(const AtomSums& sums) const;
  /// b − Ax, for the A of these rates and leaks.
  [[nodiscard]] std::vector<Bounded> residual(const std::vector<Bounded>& rates, const std::vector<Bounded>& leaks,
                                              const std::vector<double>& x, std::vector<Bounded> b) const;
  /// The slope of −Ax along one of `axes()`.
  [[nodiscard]] std::vector<Bounded> drift(std::size_t index, const std::vector<double>& x) const;
  void add_curvature(Guess& guess) const;

  const ChainForms& forms_;
  ByAxis<double> half_widths_;
  std::vector<LinearModel> atoms_;
  std::vector<std::size_t> axes_;
  LinearTable rates_;
  LinearTable leaks_;
  ChainSolver solver_;
};

}  // namespace certmdp
