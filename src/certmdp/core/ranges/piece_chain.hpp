#pragma once

#include <vector>

#include "certmdp/core/ranges/chain_forms.hpp"
#include "certmdp/core/ranges/piece_values.hpp"

namespace certmdp {

/// Functions on a piece: with δ the offset from its midpoint, each lies in level + Σ slopes[i]·δ of `axes()[i]`.
struct LinearTable {
  std::vector<Bounded> levels;
  std::vector<std::vector<Bounded>> slopes;
};

/// The equations A(θ)x = b(θ) of a `ChainForms`, on one piece.
///
/// At every valid θ, A has an inverse without negative entries. So take any guess x(θ), and any y with Ay ≥ Ax − b:
/// then the solution is at least x − y. With a guess that is linear in θ, Ax − b is of second order in the piece's
/// width. Neither the guess nor y has to be right, or even to be a number, since both are checked here.
class PieceChain {
 public:
  /// The function centre + Σ slopes[i]·δ, by state.
  struct Guess {
    std::vector<double> centre;
    std::vector<std::vector<double>> slopes;
  };
  struct CheckedGuess : Guess {
    /// By state, encloses Ax − b on the whole piece.
    std::vector<Interval> excess;
    /// A hint: for each of `axes()`, its part in the terms in δ² of that.
    std::vector<std::vector<double>> curvature;
  };
  struct Cover {
    std::vector<double> y;
    /// By state, encloses Ax − b − Ay on the whole piece.
    std::vector<Interval> shortfall;
  };

  /// It refers to `forms`.
  PieceChain(const ChainForms& forms, PieceValues& values);

  [[nodiscard]] CheckedGuess checked(Guess guess) const;
  [[nodiscard]] Cover cover(const CheckedGuess& guess, std::vector<double> y) const;

  /// Those along which some atom has a slope.
  [[nodiscard]] const std::vector<std::size_t>& axes() const { return axes_; }
  /// Encloses the δ of one of `axes()`.
  [[nodiscard]] Interval offset(std::size_t index) const { return Interval::within(half_widths_[axes_[index]]); }
  [[nodiscard]] JumpPattern pattern() const { return forms_.pattern(); }
  [[nodiscard]] const LinearTable& rates() const { return rates_; }
  [[nodiscard]] const LinearTable& leaks() const { return leaks_; }
  [[nodiscard]] const LinearTable& sources() const { return sources_; }
  /// The slope of b − Ax along one of `axes()`, for a constant x.
  [[nodiscard]] std::vector<Bounded> residual_slope(std::size_t index, const std::vector<double>& x) const;

 private:
  [[nodiscard]] LinearTable table(const AtomSums& sums) const;
  /// b − Ax, for the A of these rates and leaks.
  [[nodiscard]] std::vector<Bounded> residual(const std::vector<Bounded>& rates, const std::vector<Bounded>& leaks,
                                              const std::vector<double>& x, std::vector<Bounded> b) const;
  /// The slope of −Ax along one of `axes()`.
  [[nodiscard]] std::vector<Bounded> drift(std::size_t index, const std::vector<double>& x) const;
  void add_curvature(CheckedGuess& guess) const;

  const ChainForms& forms_;
  ByAxis<double> half_widths_;
  /// By place in `ChainForms::atoms`.
  std::vector<LinearModel> atoms_;
  std::vector<std::size_t> axes_;
  LinearTable rates_;
  LinearTable leaks_;
  LinearTable sources_;
};

}  // namespace certmdp
