#include "certmdp/core/numeric/pool_values.hpp"

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/limits.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

constexpr long kLargestValueMagnitude = 4 * limits::kLiteralExponent;

bool is_within_limit(const Ball& ball) { return ball.magnitude() <= kLargestValueMagnitude; }

/// A whole number less than 1 away, so that one sign gives the floor.
Integer nearby_whole(const NumberPool& numbers, NumberId id) {
  require_within_limit(numbers, id);
  const auto is_narrow = [](const Ball& ball) { return ball.radius().magnitude() <= -2; };
  const Ball ball = enclose_until(numbers, id, is_narrow);
  if (!is_narrow(ball)) {
    refuse("the whole part of a value is unknown even at {} bits: simplify its formula", kPoolCapBits);
  }
  const Ball middle = ball.midpoint();
  return middle.magnitude() < 0 ? Integer(0) : round_down(middle.rational().value() + Rational(1, 2));
}

int side_of(NumberPool& numbers, NumberId id, const Integer& whole) {
  return numbers.sign(numbers.apply(Operation::subtract, id, numbers.constant(Rational(whole))));
}

}  // namespace

Ball enclose_until(const NumberPool& numbers, NumberId id, const std::function<bool(const Ball&)>& suffices,
                   std::span<const Rational> variables) {
  constexpr long kFirstRetryBits = 240;
  Ball ball = variables.empty() ? numbers.rough(id) : numbers.enclose(id, Precision{}, variables);
  if (suffices(ball)) {
    return ball;
  }
  for (const Precision precision : precision_ladder(kFirstRetryBits, kPoolCapBits, Exactness::affordable)) {
    ball = numbers.enclose(id, precision, variables);
    if (suffices(ball)) {
      break;
    }
  }
  return ball;
}

Ball enclose_to_digits(const NumberPool& numbers, NumberId id, long digits) {
  return enclose_until(numbers, id, [digits](const Ball& ball) { return has_digits(ball, digits); });
}

std::string number_text(const NumberPool& numbers, NumberId id, long digits) {
  return to_text(enclose_to_digits(numbers, id, digits + 2), digits);
}

void require_within_limit(const NumberPool& numbers, NumberId id) {
  const Ball ball =
      enclose_until(numbers, id, [](const Ball& each) { return is_within_limit(each) || certain_digits(each) > 0; });
  if (is_within_limit(ball)) {
    return;
  }
  if (certain_digits(ball) > 0) {
    refuse("the value {} is beyond the limit of about 1e12000", excerpt(to_text(ball)));
  }
  refuse("the value, or a part of its formula, is far beyond the limit of about 1e12000, or cancels beyond {} bits",
         kPoolCapBits);
}

Integer floor_of(NumberPool& numbers, NumberId id) {
  if (numbers.is_constant(id)) {
    return round_down(numbers.rational(id));
  }
  const Integer nearby = nearby_whole(numbers, id);
  return side_of(numbers, id, nearby) < 0 ? nearby - 1 : nearby;
}

std::optional<Integer> whole_value(NumberPool& numbers, NumberId id) {
  if (numbers.is_constant(id)) {
    return is_whole(numbers.rational(id)) ? std::optional(numerator(numbers.rational(id))) : std::nullopt;
  }
  const Integer nearby = nearby_whole(numbers, id);
  return side_of(numbers, id, nearby) == 0 ? std::optional(nearby) : std::nullopt;
}

}  // namespace certmdp
