#pragma once

#include <cstdint>
#include <vector>

#include "certmdp/core/ranges/chain_forms.hpp"
#include "certmdp/core/ranges/piece_values.hpp"

namespace certmdp {

/// A lower bound of each d̃(s)/d(s) on a piece, as a linear function of the offset from its midpoint.
class RatioFloor {
 public:
  /// `forms` is a `ratio_chain`, and `visited` lists the states whose bounds matter.
  RatioFloor(const ChainForms& forms, const std::vector<std::size_t>& visited, PieceValues& values);

  /// At any offset within these intervals. It may be 0 or below.
  [[nodiscard]] double at(std::size_t state, const ByAxis<Interval>& offsets) const;

  /// Those along which it has a slope.
  [[nodiscard]] std::uint32_t axes() const;
  /// Guesses: the largest share of an entry that the bound gives away, and each axis's part in that.
  [[nodiscard]] double looseness() const { return looseness_; }
  [[nodiscard]] const ByAxis<double>& blame() const { return blame_; }

 private:
  std::vector<double> levels_;
  std::vector<std::size_t> axes_;
  std::vector<std::vector<double>> slopes_;
  double looseness_ = 1;
  ByAxis<double> blame_{};
};

}  // namespace certmdp
