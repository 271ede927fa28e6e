#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "certmdp/core/ranges/piece_chain.hpp"

namespace certmdp {

/// A lower bound of each d̃(s)/d(s) on a piece, as a linear function of the offset from its midpoint.
class RatioFloor {
 public:
  /// Crude, but positive on a piece of any width. `forms` is a `ratio_chain`.
  static RatioFloor crude(const ChainForms& forms, PieceValues& values);
  /// The guess less y. Nothing if y falls short anywhere: no constant can make that up here.
  static std::optional<RatioFloor> below(const PieceChain& chain, const PieceChain::Guess& guess,
                                         const PieceChain::Cover& cover);

  /// At any offset within these intervals. It may be 0 or below.
  [[nodiscard]] LowerBound at(std::size_t state, const ByAxis<Interval>& offsets) const;

  /// Those along which it has a slope.
  [[nodiscard]] std::uint32_t axes() const;

 private:
  std::vector<Interval> levels_;
  std::vector<std::size_t> axes_;
  std::vector<std::vector<double>> slopes_;
};

}  // namespace certmdp
