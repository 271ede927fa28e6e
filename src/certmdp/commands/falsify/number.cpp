#include "certmdp/commands/falsify/number.hpp"

#include <map>

namespace certmdp::conjecture {
namespace {

/// Rationals beyond this many bits go on as balls, so that a tower of powers cannot fill the memory.
constexpr std::size_t kLongestExact = 100'000;

std::size_t exact_length(const Ball& ball) { return ball.has_form() ? bit_size(ball.rational().value_or(0)) : 0; }

Ball without_form(const Ball& ball) { return ball.at(Precision{ball.bits()}); }

Number added(const Ball& left, const Ball& right) {
  if (left.is_infinite() && right.is_infinite() && left.is_positive() != right.is_positive()) {
    return undefined_by("∞ − ∞");
  }
  return {left + right};
}

Number multiplied(const Ball& left, const Ball& right) {
  const bool is_long = exact_length(left) + exact_length(right) > kLongestExact;
  return {is_long ? without_form(left) * without_form(right) : left * right};
}

Number divided(const Ball& left, const Ball& right) {
  if (right.is_zero()) {
    return undefined_by("a division by zero");
  }
  if (left.is_infinite() && right.is_infinite()) {
    return undefined_by("∞/∞");
  }
  const bool is_long = exact_length(left) + exact_length(right) > kLongestExact;
  return {is_long ? without_form(left) / without_form(right) : left / right};
}

Number raised(const Ball& base, const Ball& exponent) {
  const std::optional<Rational> count = exponent.rational();
  if (!base.is_finite() && (base.is_negative() || exponent.is_zero())) {
    return undefined_by("a power of −∞, or ∞^0");
  }
  if (exponent.is_infinite()) {
    return undefined_by("an infinite exponent");
  }
  if (base.is_zero() && exponent.is_negative()) {
    return undefined_by("a division by zero");
  }
  if (base.is_negative() && count && !is_whole(*count)) {
    return undefined_by("a fractional power of a negative number");
  }
  // At an exact precision the base has a form, and only its interval may go on if the result would be long.
  if (count && abs(*count) * std::max<std::size_t>(exact_length(base), 64) > kLongestExact) {
    return {pow(without_form(base), without_form(exponent))};
  }
  return {pow(base, exponent)};
}

Number logarithm_of(const Ball& value) {
  return value.is_negative() ? undefined_by("the logarithm of a negative number") : Number{log(value)};
}

Number root_of(const Ball& value) {
  return value.is_negative() ? undefined_by("the square root of a negative number") : Number{sqrt(value)};
}

template <typename Rule>
Rule rule_in(const std::map<std::string_view, Rule>& rules, std::string_view name) {
  const auto found = rules.find(name);
  return found == rules.end() ? nullptr : found->second;
}

}  // namespace

UnaryRule unary_rule(std::string_view name) {
  return rule_in<UnaryRule>({{"-", [](const Ball& x) { return Number{-x}; }},
                             {"exp", [](const Ball& x) { return Number{exp(x)}; }},
                             {"abs", [](const Ball& x) { return Number{abs(x)}; }},
                             {"log", logarithm_of},
                             {"sqrt", root_of}},
                            name);
}

BinaryRule binary_rule(std::string_view name) {
  return rule_in<BinaryRule>({{"+", added},
                              {"-", [](const Ball& x, const Ball& y) { return added(x, -y); }},
                              {"*", multiplied},
                              {"/", divided},
                              {"^", raised},
                              {"min", [](const Ball& x, const Ball& y) { return Number{min(x, y)}; }},
                              {"max", [](const Ball& x, const Ball& y) { return Number{max(x, y)}; }}},
                             name);
}

Number at_precision(Number number, Precision precision) {
  if (number.ball.is_finite() && (number.ball.bits() < precision.bits || number.ball.has_form() != precision.exact())) {
    number.ball = number.ball.at(precision);
  }
  return number;
}

Number apply(UnaryRule rule, const Number& value, Precision precision) {
  return value.is_known() ? at_precision(rule(value.ball), precision) : value;
}

Number apply(BinaryRule rule, const Number& left, const Number& right, Precision precision) {
  if (rule == multiplied && (left.ball.is_zero() || right.ball.is_zero())) {
    return {Ball(0, precision)};
  }
  if (left.is_known() && right.is_known()) {
    return at_precision(rule(left.ball, right.ball), precision);
  }
  const auto may_vanish = [](const Number& factor) { return !factor.is_undefined() && overlaps(factor.ball, 0); };
  if (rule == multiplied && (may_vanish(left) || may_vanish(right))) {
    return {Ball::unknown()};
  }
  return {Ball::unknown(), left.is_undefined() ? left.undefined : right.undefined};
}

}  // namespace certmdp::conjecture
