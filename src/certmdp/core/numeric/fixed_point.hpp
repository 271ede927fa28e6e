#pragma once

#include <cstdint>

#include "certmdp/core/numeric/ball.hpp"

namespace certmdp {

/// A number in [0, 1), in units of 2^−128. Many times faster than a ball where absolute error is enough.
__extension__ using FixedPoint = unsigned __int128;

/// The most that `product_below` falls short, in units.
inline constexpr int kProductShortfall = 3;

inline FixedPoint product_below(FixedPoint a, FixedPoint b) {
  const FixedPoint a_high = a >> 64U;
  const FixedPoint b_high = b >> 64U;
  return a_high * b_high + ((a_high * static_cast<std::uint64_t>(b)) >> 64U) +
         ((b_high * static_cast<std::uint64_t>(a)) >> 64U);
}

/// A fixed-point number no larger than the finite `value`, whose true value is in [0, 1].
FixedPoint fixed_below(const Ball& value);

Ball to_ball(FixedPoint value, long bits);

}  // namespace certmdp
