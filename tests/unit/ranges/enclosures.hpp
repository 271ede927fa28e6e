#pragma once

#include "certmdp/core/numeric/interval.hpp"
#include "certmdp/core/numeric/verdict.hpp"

namespace certmdp {

/// An undefined result is in every interval.
inline bool may_contain(Interval range, const Ball& value) {
  return !value.is_finite() || (at_least(value, LowerBound(range).ball()) != Verdict::fails &&
                                at_least(-value, LowerBound(-range).ball()) != Verdict::fails);
}

}  // namespace certmdp
