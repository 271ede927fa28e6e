#pragma once

#include "certmdp/core/numeric/interval.hpp"
#include "certmdp/core/numeric/operation.hpp"

namespace certmdp {

/// The signs that a function may take. They tell 0 from "just above 0", which no rounded interval can.
struct PossibleSigns {
  bool negative = true;
  bool zero = true;
  bool positive = true;

  static PossibleSigns of(Interval x) {
    return {.negative = (x.lo() < 0), .zero = x.contains_zero(), .positive = (x.hi() > 0)};
  }
  static PossibleSigns only(double sign) { return of(Interval::point(sign)); }

  [[nodiscard]] int count() const { return (negative ? 1 : 0) + (zero ? 1 : 0) + (positive ? 1 : 0); }
  [[nodiscard]] bool allow(int sign) const {
    return (sign < 0 && negative) || (sign == 0 && zero) || (sign > 0 && positive);
  }
  /// Whether a function with these signs may have the trait.
  [[nodiscard]] bool allow(Trait trait, bool is_whole) const {
    switch (trait) {
      case Trait::zero: return zero;
      case Trait::negative: return negative;
      case Trait::fractional: return !is_whole;
      case Trait::any: break;
    }
    return true;
  }
};

inline PossibleSigns intersection(PossibleSigns x, PossibleSigns y) {
  return {x.negative && y.negative, x.zero && y.zero, x.positive && y.positive};
}

inline PossibleSigns operator+(PossibleSigns x, PossibleSigns y) {
  const bool may_cancel = (x.negative && y.positive) || (x.positive && y.negative);
  return {x.negative || y.negative, (x.zero && y.zero) || may_cancel, x.positive || y.positive};
}

inline PossibleSigns operator*(PossibleSigns x, PossibleSigns y) {
  return {(x.negative && y.positive) || (x.positive && y.negative), x.zero || y.zero,
          (x.positive && y.positive) || (x.negative && y.negative)};
}

}  // namespace certmdp
