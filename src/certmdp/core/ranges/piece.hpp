#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "certmdp/core/numeric/rational.hpp"
#include "certmdp/support/limits.hpp"

namespace certmdp {

/// A value for each axis of a box.
using Point = std::vector<Rational>;

template <typename Value>
using ByAxis = std::array<Value, limits::kRanges>;

/// A side that is this many times its scale is divided by orders of magnitude.
inline constexpr long kWideSide = 1'000'000;

/// The values of one parameter. It is never empty.
struct Side {
  Rational lo;
  Rational hi;
  bool has_lo = true;
  bool has_hi = true;

  [[nodiscard]] bool is_point() const { return lo == hi; }
  /// A short decimal near the middle.
  [[nodiscard]] Rational middle() const;
  /// An end; or, if that is left out, a decimal close to it.
  [[nodiscard]] Rational near_end(bool upper) const;
  /// The larger of 1 and its distance from 0.
  [[nodiscard]] Rational scale() const;
  /// A hint, from 0 to 1: how much of the box's side is left. One that is far wider than its scale counts as whole.
  [[nodiscard]] double share_of(const Side& whole) const;
};

/// A part of a box: the points within its sides at which its assumptions hold. One whose subject is undefined at a
/// point holds there.
struct Piece {
  struct Assumption {
    enum class Kind { sign_of_form, value_of_floor };

    Kind kind;
    /// The form, or the floor's atom.
    std::uint32_t subject;
    double outcome;
    /// A bit for each axis on which it depends.
    std::uint32_t axes;
  };

  std::vector<Side> sides;
  std::vector<Assumption> assumptions;

  static Piece at(const Point& point);

  [[nodiscard]] bool is_point() const;
  [[nodiscard]] Point middle() const;
  /// At or near the corner whose bit for an axis is set where it has the upper end.
  [[nodiscard]] Point corner(std::uint32_t upper_ends) const;
  [[nodiscard]] std::optional<double> assumed(Assumption::Kind kind, std::uint32_t subject) const;
};

// Each of these gives pieces that together have all the points of the one that it divides.

/// Both have the `seam`, which lies within the side.
std::vector<Piece> halves(const Piece& piece, std::size_t axis, const Rational& seam);
/// What lies below the threshold, on it, and above it.
std::vector<Piece> cut_at(const Piece& piece, std::size_t axis, const Rational& threshold);
/// One for each assumption. At every point, one of them must hold.
std::vector<Piece> cases_of(const Piece& piece, const std::vector<Piece::Assumption>& alternatives);

}  // namespace certmdp
