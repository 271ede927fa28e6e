#include "certmdp/core/numeric/decimal.hpp"

#include <algorithm>

#include "certmdp/core/numeric/arb_access.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/invariant.hpp"

namespace certmdp {
namespace {

/// Thousandths of a bit in a decimal digit, rounded up: log2(10) = 3.32193.
constexpr long kMillibitsPerDigit = 3322;
/// Arb's decimal ball contains the binary one at any length. With these digits more, it is hardly wider.
constexpr long kConversionGuardDigits = 4;

enum class Direction { down, nearest, up };

/// (midpoint ± radius) × 10^exponent, containing a ball.
struct ScaledDecimal {
  Integer midpoint;
  Integer radius;
  Integer exponent;
};

ScaledDecimal scaled_decimal(const Ball& ball, long digits) {
  FlintInteger midpoint;
  FlintInteger radius;
  FlintInteger exponent;
  arb_get_fmpz_mid_rad_10exp(midpoint.get(), radius.get(), exponent.get(), raw(ball), digits + kConversionGuardDigits);
  return {midpoint.integer(), radius.integer(), exponent.integer()};
}

/// A number's significant digits, and how many were dropped after them.
struct Shortened {
  std::string digits;
  long dropped;
};

/// `tail` is what is dropped. A half goes up.
bool rounds_away_from_zero(std::string_view tail, bool is_negative, Direction rounding) {
  if (rounding != Direction::nearest) {
    return tail.find_first_not_of('0') != std::string_view::npos && (rounding == Direction::down) == is_negative;
  }
  const bool is_half = tail.front() == '5' && tail.find_first_not_of('0', 1) == std::string_view::npos;
  return is_half ? !is_negative : tail.front() >= '5';
}

/// Keeps `count` digits, which is at least 1. It works on the text, since dividing by a power of ten costs more.
Shortened shortened(const Integer& value, long count, Direction rounding) {
  invariant(count >= 1, "a rounded number keeps a digit");
  std::string digits = digit_text(value);
  const long dropped = std::ssize(digits) - count;
  if (dropped <= 0) {
    return {std::move(digits), 0};
  }
  const auto kept = static_cast<std::size_t>(count);
  bool carries = rounds_away_from_zero(std::string_view(digits).substr(kept), value < 0, rounding);
  digits.resize(kept);
  for (auto digit = digits.rbegin(); carries && digit != digits.rend(); ++digit) {
    carries = *digit == '9';
    *digit = carries ? '0' : static_cast<char>(*digit + 1);
  }
  return {carries ? "1" + digits : std::move(digits), dropped};
}

std::string shortened_text(const Integer& value, const Integer& exponent, long count, Direction rounding) {
  auto [digits, dropped] = shortened(value, count, rounding);
  return value == 0 ? "0" : decimal_text(value < 0, std::move(digits), exponent + dropped);
}

/// Turns 123000 into 1.23e5 where zeros beyond the first `digits` only fill the places, and are not the ball's own.
std::string without_padding(std::string text, const Ball& ball, long digits) {
  const std::size_t start = text.starts_with('-') ? 1 : 0;
  const auto places = static_cast<long>(text.size() - start);
  if (places <= digits || text.find_first_not_of("0123456789", start) != std::string::npos) {
    return text;
  }
  const Ball printed(parse_rational(text), Precision{bits_for_digits(places)});
  if ((ball - printed).magnitude() < 0) {
    return text;
  }
  text.erase(text.find_last_not_of('0') + 1);
  if (text.size() > start + 1) {
    text.insert(start + 1, ".");
  }
  return text + "e" + std::to_string(places - 1);
}

}  // namespace

bool has_digits(const Ball& ball, long digits) {
  // The allowance is a relative width of 10^−digits. Rounding both ends outward to two more digits takes a fifth of
  // it. Of these bits, one makes up for the division's rounding, one turns a radius into a width, and two keep that
  // under a quarter of the allowance.
  constexpr long kSpareBits = 4;
  return ball.is_zero() || ball.is_infinite() ||
         (ball.is_finite() && arb_rel_accuracy_bits(raw(ball)) >= digits * kMillibitsPerDigit / 1000 + kSpareBits);
}

long certain_digits(const Ball& ball) {
  if (!ball.is_finite()) {
    return 0;
  }
  // One bit less makes the relative radius under 10^−n/2. An exact ball reports LONG_MAX bits, which would overflow.
  constexpr long kMostCountedBits = 1L << 40;
  return std::clamp(arb_rel_accuracy_bits(raw(ball)) - 1, 0L, kMostCountedBits) * 1000 / kMillibitsPerDigit;
}

DecimalInterval to_decimal(const Ball& ball, long digits) {
  if (!ball.is_finite()) {
    const bool known = ball.is_infinite();
    return {known && ball.is_positive() ? "inf" : "-inf", known && ball.is_negative() ? "-inf" : "inf"};
  }
  const long shown = digits + 2;
  if (const auto exact = ball.rational(); exact && static_cast<long>(bit_size(*exact)) <= 8 * shown) {
    const std::string text = to_string(*exact);
    if (text.find('/') == std::string::npos && static_cast<long>(text.size()) <= shown + 2) {
      return {text, text};
    }
  }
  const auto [midpoint, radius, exponent] = scaled_decimal(ball, shown);
  return {shortened_text(midpoint - radius, exponent, shown, Direction::down),
          shortened_text(midpoint + radius, exponent, shown, Direction::up)};
}

std::string to_text(const Ball& ball, long digits) {
  if (ball.is_zero() || ball.is_infinite()) {
    return to_decimal(ball, digits).lo;
  }
  if (!ball.is_finite()) {
    return "unknown";
  }
  // A relative radius under 10^−n/2 is within half a unit of the nth digit, and rounding adds another half.
  // Doubling the radius leaves room for what the conversion to decimal loses.
  const long shown = std::min(digits, certain_digits(ball.widened(ball.radius())));
  const auto [midpoint, radius, exponent] = scaled_decimal(ball, digits);
  if (shown == 0) {
    return "0 ± " + shortened_text(abs(midpoint) + radius, exponent, 2, Direction::up);
  }
  return without_padding(shortened_text(midpoint, exponent, shown, Direction::nearest), ball, shown);
}

Ball from_decimal(const DecimalInterval& interval) {
  const Precision precision{bits_for_digits(static_cast<long>(std::max(interval.lo.size(), interval.hi.size()))),
                            Exactness::affordable};
  const auto end = [&](const std::string& text) {
    if (text.ends_with("inf")) {
      return text == "inf" ? Ball::infinity() : -Ball::infinity();
    }
    const std::size_t mark = text.find('e');
    if (mark == std::string::npos || text.size() - mark <= 4) {
      return Ball(parse_rational(text), precision);
    }
    const Rational exponent = parse_rational(text.substr(mark + 1));
    const Precision wide{precision.bits + static_cast<long>(bit_size(exponent))};
    return Ball(parse_rational(text.substr(0, mark)), wide) * exp(Ball(exponent, wide) * log(Ball(10, wide)));
  };
  return interval.lo == interval.hi ? end(interval.lo) : hull(end(interval.lo), end(interval.hi));
}

std::string bound_text(const Ball& ball, long digits, bool above) {
  const DecimalInterval interval = to_decimal(ball, digits - 2);
  return without_padding(above ? interval.hi : interval.lo, ball, digits);
}

Rational rounded(const Ball& ball, long digits) {
  if (is_undefined(ball)) {
    throw Undecided("a number to be rounded is not known at this precision");
  }
  const ScaledDecimal decimal = scaled_decimal(ball.midpoint(), digits);
  const auto [kept, dropped] = shortened(decimal.midpoint, digits, Direction::nearest);
  return Rational(Integer(kept) * decimal.midpoint.sign()) * power(10, decimal.exponent.convert_to<long>() + dropped);
}

}  // namespace certmdp
