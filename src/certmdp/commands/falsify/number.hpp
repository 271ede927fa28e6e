#pragma once

#include <string>
#include <string_view>

#include "certmdp/core/numeric/ball.hpp"

namespace certmdp::conjecture {

/// The value of a part of a conjecture: a real number, ±∞, or certainly undefined. A ball that is neither finite nor
/// infinite is not known at this precision, not even to be defined, and so is all that is computed from it.
struct Number {
  Ball ball;
  /// Why it has no value; empty if it may have one.
  std::string undefined = {};

  [[nodiscard]] bool is_undefined() const { return !undefined.empty(); }
  [[nodiscard]] bool is_known() const { return ball.is_finite() || ball.is_infinite(); }
};

inline Number undefined_by(std::string reason) { return {Ball::unknown(), std::move(reason)}; }

using UnaryRule = Number (*)(const Ball&);
using BinaryRule = Number (*)(const Ball&, const Ball&);

/// For - exp log sqrt abs; otherwise null.
UnaryRule unary_rule(std::string_view name);
/// For + - * / ^ min max; otherwise null.
BinaryRule binary_rule(std::string_view name);

Number apply(UnaryRule rule, const Number& value, Precision precision);
/// An exact zero times anything is 0, as in 0·log 0.
Number apply(BinaryRule rule, const Number& left, const Number& right, Precision precision);

/// An exact result, such as 0, may come with few bits, which what is computed from it would inherit.
Number at_precision(Number number, Precision precision);

}  // namespace certmdp::conjecture
