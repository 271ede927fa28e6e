#include <algorithm>

#include "certmdp/core/numeric/arb_access.hpp"
#include "certmdp/core/numeric/ball.hpp"
#include "certmdp/core/numeric/exact_form.hpp"

namespace certmdp {
namespace {

Ball enclose(void (*operation)(arb_ptr, arb_srcptr, slong), const Ball& value) {
  Ball result = ArbAccess::zero(value.bits());
  if (is_undefined(value)) {
    arb_indeterminate(raw(result));
  } else {
    operation(raw(result), raw(value), result.bits());
  }
  return result;
}

Ball enclose(void (*operation)(arb_ptr, arb_srcptr, arb_srcptr, slong), const Ball& left, const Ball& right) {
  Ball result = ArbAccess::zero(std::max(left.bits(), right.bits()));
  if (is_undefined(left) || is_undefined(right)) {
    arb_indeterminate(raw(result));
  } else {
    operation(raw(result), raw(left), raw(right), result.bits());
  }
  return result;
}

/// A rational form also gives the tightest interval.
Ball with_form(Ball ball, ExactForm form) {
  if (form.is_rational()) {
    ball = Ball(form.constant, Precision{ball.bits()});
  }
  ArbAccess::set_form(ball, std::make_shared<const ExactForm>(std::move(form)));
  return ball;
}

/// Forms simplify only values known to be finite, so that log(−1) − log(−1) does not become 0.
template <typename Rule>
Ball follow(Ball result, const Ball& left, const Ball& right, Rule rule) {
  if ((left.has_form() || right.has_form()) && result.is_finite() && left.is_finite() && right.is_finite()) {
    ExactForm form = rule(*form_of(left), *form_of(right), result);
    return with_form(std::move(result), std::move(form));
  }
  return result;
}

template <typename Rule>
Ball follow(Ball result, const Ball& value, Rule rule) {
  return follow(std::move(result), value, value,
                [&rule](const ExactForm& form, const ExactForm&, const Ball& ball) { return rule(form, ball); });
}

/// Arb would give an infinite radius to ∞ × x.
Ball infinite_product(const Ball& infinite, const Ball& factor) {
  if (factor.is_positive()) {
    return infinite;
  }
  return factor.is_negative() ? -infinite : Ball::unknown();
}

bool is_plain_and_finite(const Ball& ball) { return !ball.has_form() && ball.is_finite(); }

}  // namespace

Ball operator-(const Ball& value) {
  Ball result = ArbAccess::zero(value.bits());
  arb_neg(raw(result), raw(value));
  if (value.has_form()) {
    ArbAccess::set_form(result, std::make_shared<const ExactForm>(scaled(*form_of(value), -1)));
  }
  return result;
}

Ball operator+(const Ball& left, const Ball& right) {
  return follow(enclose(arb_add, left, right), left, right, form_sum);
}

Ball operator-(const Ball& left, const Ball& right) {
  return follow(
      enclose(arb_sub, left, right), left, right,
      [](const ExactForm& a, const ExactForm& b, const Ball& result) { return form_sum(a, scaled(b, -1), result); });
}

Ball operator*(const Ball& left, const Ball& right) {
  if (left.is_infinite() || right.is_infinite()) {
    return left.is_infinite() ? infinite_product(left, right) : infinite_product(right, left);
  }
  return follow(enclose(arb_mul, left, right), left, right, form_product);
}

Ball operator/(const Ball& left, const Ball& right) {
  if (left.is_infinite()) {
    return right.is_finite() ? infinite_product(left, right) : Ball::unknown();
  }
  if (right.is_infinite()) {
    return left.is_finite() ? Ball(0) : Ball::unknown();
  }
  return follow(enclose(arb_div, left, right), left, right, form_quotient);
}

Ball& Ball::operator+=(const Ball& other) {
  if (has_form() || other.has_form() || is_undefined(*this) || is_undefined(other)) {
    return *this = *this + other;
  }
  bits_ = std::max(bits_, other.bits_);
  arb_add(raw(*this), raw(*this), raw(other), bits_);
  return *this;
}

Ball& Ball::operator-=(const Ball& other) { return *this = *this - other; }

void Ball::add_product(const Ball& left, const Ball& right) {
  if (is_plain_and_finite(*this) && is_plain_and_finite(left) && is_plain_and_finite(right)) {
    bits_ = std::max({bits_, left.bits_, right.bits_});
    arb_addmul(raw(*this), raw(left), raw(right), bits_);
  } else {
    *this += left * right;
  }
}

Ball exp(const Ball& value) {
  if (value.is_infinite()) {
    return value.is_positive() ? value : Ball(0);
  }
  return follow(enclose(arb_exp, value), value, form_exp);
}

Ball expm1(const Ball& value) {
  if (value.is_infinite()) {
    return exp(value) - 1;
  }
  return follow(enclose(arb_expm1, value), value, [](const ExactForm& form, const Ball& result) {
    return form_sum(form_exp(form, result + 1), ExactForm(-1), result);
  });
}

Ball log(const Ball& value) {
  if (value.is_zero()) {
    return -Ball::infinity();
  }
  if (value.is_infinite()) {
    return value.is_positive() ? value : Ball::unknown();
  }
  return follow(enclose(arb_log, value), value, form_log);
}

Ball log1p(const Ball& value) {
  if (!value.is_finite()) {
    return log(value);
  }
  return follow(enclose(arb_log1p, value), value, [](const ExactForm& form, const Ball& result) {
    ExactForm argument = form;
    argument.constant += 1;
    return form_log(argument, result);
  });
}

Ball sqrt(const Ball& value) {
  if (value.has_form() && value.is_positive()) {
    return exp(log(value) / 2);
  }
  return value.is_infinite() && value.is_positive() ? value : enclose(arb_sqrt, value);
}

Ball abs(const Ball& value) { return value.is_positive() ? value : max(value, -value); }

Ball pow(const Ball& base, const Ball& exponent) {
  constexpr long kLargestRepeatedProduct = 1024;
  const std::optional<Rational> count = exponent.rational();
  if (count && is_whole(*count) && abs(*count) <= kLargestRepeatedProduct && base.is_finite()) {
    Ball result(1);
    Ball square = base;
    for (auto left = abs(numerator(*count)).convert_to<unsigned long>(); left > 0; left /= 2) {
      result = left % 2 == 1 ? result * square : result;
      square = left > 1 ? square * square : square;
    }
    return *count < 0 ? 1 / result : result;
  }
  if (base.is_positive() || (base.is_zero() && exponent.is_positive())) {
    return exp(exponent * log(base));
  }
  return enclose(arb_pow, base, exponent);
}

Ball max(const Ball& left, const Ball& right) {
  if (is_undefined(left) || is_undefined(right)) {
    return Ball::unknown();
  }
  if (left.is_infinite() || right.is_infinite()) {
    return (left.is_infinite() ? left.is_positive() : right.is_negative()) ? left : right;
  }
  if (arb_ge(raw(left), raw(right)) != 0) {
    return left;
  }
  if (arb_ge(raw(right), raw(left)) != 0) {
    return right;
  }
  if (!left.has_form() && !right.has_form()) {
    return enclose(arb_max, left, right);
  }
  const Ball difference = left - right;
  if (difference.is_nonnegative() || difference.is_negative()) {
    return difference.is_negative() ? right : left;
  }
  const Ball larger = enclose(arb_max, left, right);
  return larger.at({larger.bits(), Exactness::affordable});
}

Ball min(const Ball& left, const Ball& right) { return -max(-left, -right); }

Ball sum(std::span<const Ball> values) {
  Ball total;
  for (const Ball& value : values) {
    total += value;
  }
  return total;
}

const Ball& with_largest_midpoint(std::span<const Ball> values) {
  return *std::ranges::max_element(values, [](const Ball& left, const Ball& right) {
    return arf_cmp(arb_midref(raw(left)), arb_midref(raw(right))) < 0;
  });
}

Ball maximum(std::span<const Ball> values) {
  if (std::ranges::any_of(values, is_undefined)) {
    return Ball::unknown();
  }
  if (values.empty()) {
    return -Ball::infinity();
  }
  // Starting from the largest midpoint keeps a tie among the smaller values from blurring the answer.
  const Ball& top = with_largest_midpoint(values);
  Ball largest = top;
  for (const Ball& value : values) {
    if (&value != &top && arb_ge(raw(largest), raw(value)) == 0) {
      largest = max(largest, value);
    }
  }
  return largest;
}

Ball minimum(std::span<const Ball> values) {
  Balls negated;
  for (const Ball& value : values) {
    negated.push_back(-value);
  }
  return -maximum(negated);
}

}  // namespace certmdp
