#pragma once

#include <string>

#include "certmdp/core/numeric/ball.hpp"

namespace certmdp {

/// Decimal ends that contain a ball. "inf" and "-inf" stand for themselves.
struct DecimalInterval {
  std::string lo;
  std::string hi;
};

/// Whether `to_decimal(ball, digits)` has hi − lo ≤ 10^−digits × |value|. True for an exact zero or infinity.
bool has_digits(const Ball& ball, long digits);

/// Rounded outward to two digits more than `digits`.
DecimalInterval to_decimal(const Ball& ball, long digits);

/// For people: the midpoint to at most `digits` digits, fewer if the ball has fewer, and "0 ± radius" if none.
std::string to_text(const Ball& ball, long digits = 6);

/// A ball that contains saved ends, whose exponents may be of any size.
Ball from_decimal(const DecimalInterval& interval);

/// A decimal of `digits` digits that is at or above the whole ball, or at or below it.
std::string bound_text(const Ball& ball, long digits, bool above);

/// The midpoint rounded to `digits` significant decimal digits. It must be of ordinary magnitude.
Rational rounded(const Ball& ball, long digits);

/// How many decimal digits of the ball are certain; 0 if its sign is not.
long certain_digits(const Ball& ball);

}  // namespace certmdp
