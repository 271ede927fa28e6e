#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "certmdp/core/ranges/piece_chain.hpp"

namespace certmdp {

/// A lower bound of each d̃(s)/d(s) on a piece, as a linear function of the offset from its midpoint.
class RatioFloor {
 public:
  /// `forms` is a `ratio_chain`, and `visited` lists the states whose bounds matter.
  static RatioFloor of(const ChainForms& forms, const std::vector<std::size_t>& visited, PieceValues& values);
  /// The guess less y. Nothing if y falls short anywhere: no constant can make that up here.
  static std::optional<RatioFloor> below(const PieceChain& chain, const PieceChain::Guess& guess,
                                         const PieceChain::Cover& cover);

  /// At any offset within these intervals. It may be 0 or below.
  [[nodiscard]] LowerBound at(std::size_t state, const ByAxis<Interval>& offsets) const;

  /// Those along which it has a slope.
  [[nodiscard]] std::uint32_t axes() const;
  /// Guesses: the largest share of an entry that the bound gives away, and each axis's part in that.
  [[nodiscard]] double looseness() const { return looseness_; }
  [[nodiscard]] const ByAxis<double>& blame() const { return blame_; }

 private:
  /// Sets the hints, and says whether the bound is of any use.
  bool weigh(const PieceChain& chain, const PieceChain::Guess& guess, const std::vector<double>& y,
             const std::vector<std::size_t>& visited);

  std::vector<Interval> levels_;
  std::vector<std::size_t> axes_;
  std::vector<std::vector<double>> slopes_;
  double looseness_ = 1;
  ByAxis<double> blame_{};
};

}  // namespace certmdp
