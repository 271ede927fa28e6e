#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

#include "certmdp/core/numeric/ball.hpp"
#include "certmdp/language/expression/builtins.hpp"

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

inline Number undefined_by(std::string_view reason) { return {Ball::unknown(), std::string(reason)}; }

using BinaryRule = Number (*)(const Ball&, const Ball&);

/// For + - * / ^.
BinaryRule operator_rule(std::string_view symbol);
/// For `Primitive::min` or `Primitive::max`.
BinaryRule extreme_rule(Primitive which);

/// An exact zero times anything is 0, as in 0·log 0.
Number apply(BinaryRule rule, const Number& left, const Number& right, Precision precision);
Number negated(const Number& value, Precision precision);

/// The value of a built-in function. It asks for an argument only if it needs it, and at most once.
Number follow(const CallMeaning& meaning, const std::function<Number(std::size_t)>& argument, Precision precision);

/// An exact result, such as 0, may come with few bits, which what is computed from it would inherit.
Number at_precision(Number number, Precision precision);

}  // namespace certmdp::conjecture
