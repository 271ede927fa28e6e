#include "certmdp/commands/falsify/number.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <vector>

#include "certmdp/core/numeric/operation.hpp"

namespace certmdp::conjecture {
namespace {

/// Rationals beyond this many bits go on as balls, so that a tower of powers cannot fill the memory.
constexpr std::size_t kLongestExact = 100'000;

std::size_t exact_length(const Ball& ball) { return ball.has_form() ? bit_size(ball.rational().value_or(0)) : 0; }

Ball without_form(const Ball& ball) { return ball.at(Precision{ball.bits()}); }

/// Exact, or unknown if the ball holds numbers with different floors.
Number floor_of_ball(const Ball& value, Precision precision) {
  if (value.is_infinite()) {
    return undefined_by("the floor of ±∞");
  }
  if (const std::optional<Rational> exact = value.rational()) {
    return {Ball(Rational(round_down(*exact)), precision)};
  }
  // The ends of a tiny number are too long to write as rationals.
  if (value.magnitude() <= 0 && (value.is_nonnegative() || value.is_negative())) {
    return {Ball(Rational(value.is_negative() ? -1 : 0), precision)};
  }
  const std::optional<Rational> lower = without_form(value).lower().rational();
  const std::optional<Rational> upper = without_form(value).upper().rational();
  if (!lower || !upper || round_down(*lower) != round_down(*upper)) {
    return {Ball::unknown()};
  }
  return {Ball(Rational(round_down(*lower)), precision)};
}

bool certainly_has(const Ball& value, Trait trait) {
  switch (trait) {
    case Trait::zero: return value.is_zero();
    case Trait::negative: return value.is_negative();
    case Trait::fractional: return (value - floor_of_ball(value, Precision{value.bits()}).ball).is_positive();
    case Trait::any: break;
  }
  return true;
}

/// Null unless the operation is certainly undefined. Where it only may be, its ball is unknown.
const DomainGap* certain_gap(Operation operation, const Ball& left, const Ball& right = 0) {
  const std::span<const DomainGap> gaps = gaps_of(operation);
  const auto found = std::ranges::find_if(
      gaps, [&](const DomainGap& gap) { return certainly_has(left, gap.left) && certainly_has(right, gap.right); });
  return found == gaps.end() ? nullptr : &*found;
}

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
  if (const DomainGap* gap = certain_gap(Operation::divide, left, right)) {
    return undefined_by(gap->name);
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
  if (const DomainGap* gap = certain_gap(Operation::power, base, exponent)) {
    return undefined_by(gap->name);
  }
  // At an exact precision the base has a form, and only its interval may go on if the result would be long.
  if (count && abs(*count) * std::max<std::size_t>(exact_length(base), 64) > kLongestExact) {
    return {pow(without_form(base), without_form(exponent))};
  }
  return {pow(base, exponent)};
}

/// A claim has infinite numbers, and −∞ fills the gap at 0.
Number logarithm_of(const Ball& value) {
  const DomainGap* gap = value.is_zero() ? nullptr : certain_gap(Operation::log, value);
  return gap != nullptr ? undefined_by(gap->name) : Number{log(value)};
}

Number root_of(const Ball& value) {
  const bool has_none = certain_gap(Operation::power, value, Ball(Rational(1, 2), Precision{})) != nullptr;
  return has_none ? undefined_by("the square root of a negative number") : Number{sqrt(value)};
}

Number subtracted(const Ball& left, const Ball& right) { return added(left, -right); }
Number least_of(const Ball& left, const Ball& right) { return {min(left, right)}; }
Number largest_of(const Ball& left, const Ball& right) { return {max(left, right)}; }

/// Unknown or undefined if an operand is.
Number apply_strictly(BinaryRule rule, const Number& left, const Number& right, Precision precision) {
  if (left.is_known() && right.is_known()) {
    return at_precision(rule(left.ball, right.ball), precision);
  }
  return {Ball::unknown(), left.is_undefined() ? left.undefined : right.undefined};
}

/// `operand` gives an operand by its position.
Number primitive_value(Primitive which, const std::function<const Number&(std::size_t)>& operand, Precision precision) {
  const Number& first = operand(0);
  const auto binary = [&](BinaryRule rule) { return apply_strictly(rule, first, operand(1), precision); };
  const auto unary = [&](const auto& rule) {
    return first.is_known() ? at_precision(rule(first.ball), precision) : first;
  };
  switch (which) {
    case Primitive::subtract: return binary(subtracted);
    case Primitive::strict_multiply: return binary(multiplied);
    case Primitive::divide: return binary(divided);
    case Primitive::min: return binary(least_of);
    case Primitive::max: return binary(largest_of);
    case Primitive::exp: return unary([](const Ball& x) { return Number{exp(x)}; });
    case Primitive::log: return unary(logarithm_of);
    case Primitive::sqrt: return unary(root_of);
    case Primitive::abs: return unary([](const Ball& x) { return Number{abs(x)}; });
    case Primitive::floor: return unary([&](const Ball& x) { return floor_of_ball(x, precision); });
    case Primitive::choose: break;
  }
  if (first.ball.is_zero()) {
    return operand(2);
  }
  if (first.ball.is_positive() || first.ball.is_negative()) {
    return operand(1);
  }
  return {Ball::unknown(), first.undefined};
}

}  // namespace

BinaryRule operator_rule(std::string_view symbol) {
  static const std::map<std::string_view, BinaryRule> kRules{
      {"+", added}, {"-", subtracted}, {"*", multiplied}, {"/", divided}, {"^", raised}};
  return kRules.at(symbol);
}

BinaryRule extreme_rule(Primitive which) { return which == Primitive::min ? least_of : largest_of; }

Number at_precision(Number number, Precision precision) {
  if (number.ball.is_finite() && (number.ball.bits() < precision.bits || number.ball.has_form() != precision.exact())) {
    number.ball = number.ball.at(precision);
  }
  return number;
}

Number negated(const Number& value, Precision precision) {
  return value.is_known() ? at_precision({-value.ball}, precision) : value;
}

Number apply(BinaryRule rule, const Number& left, const Number& right, Precision precision) {
  if (rule != multiplied) {
    return apply_strictly(rule, left, right, precision);
  }
  if (left.ball.is_zero() || right.ball.is_zero()) {
    return {Ball(0, precision)};
  }
  const auto may_vanish = [](const Number& factor) { return !factor.is_undefined() && overlaps(factor.ball, 0); };
  if (!(left.is_known() && right.is_known()) && (may_vanish(left) || may_vanish(right))) {
    return {Ball::unknown()};
  }
  return apply_strictly(rule, left, right, precision);
}

Number follow(const CallMeaning& meaning, const std::function<Number(std::size_t)>& argument, Precision precision) {
  std::vector<std::optional<Number>> terms(meaning.argument_count() + meaning.steps().size());
  // Steps are taken in order, so a term that is still missing is an argument.
  const auto term = [&](std::size_t index) -> const Number& {
    if (!terms[index]) {
      terms[index] = argument(index);
    }
    return *terms[index];
  };
  std::size_t next = meaning.argument_count();
  for (const CallMeaning::Step& step : meaning.steps()) {
    const auto operand = [&](std::size_t position) -> const Number& { return term(step.operands[position]); };
    terms[next++] = primitive_value(step.primitive, operand, precision);
  }
  return term(terms.size() - 1);
}

}  // namespace certmdp::conjecture
