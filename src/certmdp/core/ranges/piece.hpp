#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <variant>
#include <vector>

#include "certmdp/core/numeric/rational.hpp"
#include "certmdp/support/limits.hpp"

namespace certmdp {

/// A value for each axis of a box.
using Point = std::vector<Rational>;

template <typename Value>
using ByAxis = std::array<Value, limits::kRanges>;

/// The values of one parameter. It is never empty.
struct Side {
  Rational lo;
  Rational hi;
  bool has_lo = true;
  bool has_hi = true;

  [[nodiscard]] bool is_point() const { return lo == hi; }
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
  /// Within the closed sides.
  [[nodiscard]] bool reaches(const Point& point) const;
  [[nodiscard]] std::optional<double> assumed(Assumption::Kind kind, std::uint32_t subject) const;
};

/// Two parts, both of which have the seam.
struct Halves {
  std::size_t axis;
  Rational seam;
};
/// What lies below the threshold, on it, and above it.
struct Cut {
  std::size_t axis;
  Rational threshold;
};
/// A part for each outcome of a step, as `OpenSteps` lists them.
struct Cases {
  std::vector<Piece::Assumption> alternatives;
};
using Division = std::variant<Halves, Cut, Cases>;

/// Together they have all the points of the piece. A place outside its side is a broken invariant.
std::vector<Piece> parts_of(const Piece& piece, const Division& division);

}  // namespace certmdp
