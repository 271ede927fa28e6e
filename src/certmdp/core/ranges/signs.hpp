#pragma once

#include "certmdp/core/ranges/interval.hpp"

namespace certmdp {

/// The signs that a function may take. They tell 0 from "just above 0", which no rounded interval can.
struct PossibleSigns {
  bool negative = true;
  bool zero = true;
  bool positive = true;

  static PossibleSigns of(Interval x) { return {x.lo<0, x.contains_zero(), x.hi> 0}; }
  static PossibleSigns only(double sign) { return of({sign, sign}); }

  [[nodiscard]] int count() const { return (negative ? 1 : 0) + (zero ? 1 : 0) + (positive ? 1 : 0); }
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
