#include "certmdp/core/numeric/rational.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <numeric>
#include <span>

#include "certmdp/support/errors.hpp"
#include "certmdp/support/limits.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

[[noreturn]] void refuse_spelling(std::string_view literal) {
  std::string lower(literal);
  std::ranges::transform(lower, lower.begin(), [](unsigned char letter) { return std::tolower(letter); });
  if (lower.find(',') != std::string::npos) {
    refuse("\"{}\" has a comma: write a decimal point, and no thousands separator", excerpt(literal));
  }
  if (lower.ends_with("nan")) {
    refuse("{} is not a number: replace NaN with the value that was meant", excerpt(literal));
  }
  if (lower.ends_with("inf") || lower.ends_with("infinity")) {
    refuse("{} is not finite: every input must be a finite number", excerpt(literal));
  }
  refuse("\"{}\" is not a number: write a decimal such as 0.25 or 1e-3, or a fraction such as 1/3", excerpt(literal));
}

std::string_view take_digits(std::string_view& text) {
  std::size_t length = 0;
  while (length < text.size() && text[length] >= '0' && text[length] <= '9') {
    ++length;
  }
  const std::string_view digits = text.substr(0, length);
  text.remove_prefix(length);
  return digits;
}

/// Removes a leading sign, the typographic minus included, and says whether it was negative.
bool take_sign(std::string_view& text) {
  for (const std::string_view sign : {"-", "−", "+"}) {
    if (text.starts_with(sign)) {
      text.remove_prefix(sign.size());
      return sign != "+";
    }
  }
  return false;
}

long take_exponent(std::string_view& text, std::string_view literal) {
  if (!text.starts_with('e') && !text.starts_with('E')) {
    return 0;
  }
  text.remove_prefix(1);
  const bool negative = take_sign(text);
  const std::string_view digits = take_digits(text);
  if (digits.empty()) {
    refuse_spelling(literal);
  }
  long exponent = 0;
  for (const char digit : digits) {
    exponent = exponent * 10 + (digit - '0');
    if (exponent > limits::kLiteralExponent) {
      refuse("the exponent of {} is beyond the limit of ±{}", excerpt(literal), limits::kLiteralExponent);
    }
  }
  return negative ? -exponent : exponent;
}

constexpr long kDigitsInAWord = 18;

/// `digits` × 10^exponent.
Rational decimal_value(long digits, long exponent) {
  if (exponent > 0 || exponent < -kDigitsInAWord) {
    return digits * power(10, exponent);
  }
  // Only twos and fives can cancel against a power of ten.
  long twos = -exponent;
  long fives = -exponent;
  for (; twos > 0 && digits % 2 == 0; --twos) {
    digits /= 2;
  }
  for (; fives > 0 && digits % 5 == 0; --fives) {
    digits /= 5;
  }
  unsigned long bottom = 1UL << static_cast<unsigned long>(twos);
  for (; fives > 0; --fives) {
    bottom *= 5;
  }
  Rational value;
  mpq_set_si(value.backend().data(), digits, bottom);
  return value;
}

Rational parse_decimal(std::string_view text, std::string_view literal) {
  const bool negative = take_sign(text);
  std::string digits(take_digits(text));
  long exponent = 0;
  if (text.starts_with('.')) {
    text.remove_prefix(1);
    const std::string_view decimals = take_digits(text);
    digits += decimals;
    exponent = -static_cast<long>(decimals.size());
  }
  exponent += take_exponent(text, literal);
  if (digits.empty() || !text.empty()) {
    refuse_spelling(literal);
  }
  const std::string_view significant =
      std::string_view(digits).substr(std::min(digits.find_first_not_of('0'), digits.size()));
  if (std::ssize(significant) <= kDigitsInAWord) {
    long top = 0;
    for (const char digit : significant) {
      top = 10 * top + (digit - '0');
    }
    return decimal_value(negative ? -top : top, exponent);
  }
  Integer top;
  mpz_set_str(top.backend().data(), digits.c_str(), 10);  // Boost would read a leading zero as octal.
  return Rational(negative ? -top : top) * power(10, exponent);
}

}  // namespace

Rational parse_rational(std::string_view text) {
  text = trimmed(text);
  if (text.size() > limits::kLiteralLength) {
    refuse("a number of {} characters is beyond the limit of {}", text.size(), limits::kLiteralLength);
  }
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos) {
    return parse_decimal(text, text);
  }
  const Rational divisor = parse_decimal(trimmed(text.substr(slash + 1)), text);
  if (divisor == 0) {
    refuse("{} divides by zero", excerpt(text));
  }
  return parse_decimal(trimmed(text.substr(0, slash)), text) / divisor;
}

Rational shortest_decimal(double value) {
  std::array<char, 32> text{};
  const std::string_view shortest(text.data(),
                                  std::to_chars(text.begin(), text.end(), value, std::chars_format::scientific).ptr);
  return parse_decimal(shortest, shortest);
}

long parse_whole(std::string_view text, long least, long most) {
  const Rational value = parse_rational(text);
  if (!is_whole(value) || value < least || value > most) {
    refuse("{} is not a whole number from {} to {}", excerpt(text), least, most);
  }
  return numerator(value).convert_to<long>();
}

std::string digit_text(const Integer& value) {
  if (mpz_size(value.backend().data()) <= 1) {
    return std::to_string(mpz_getlimbn(value.backend().data(), 0));
  }
  std::string text(mpz_sizeinbase(value.backend().data(), 10) + 2, '\0');
  mpz_get_str(text.data(), 10, value.backend().data());
  text.resize(text.find('\0'));
  return text.erase(0, value < 0 ? 1 : 0);
}

std::string decimal_text(const Integer& digits, const Integer& exponent) {
  return digits == 0 ? "0" : decimal_text(digits < 0, digit_text(digits), exponent);
}

std::string decimal_text(bool is_negative, std::string text, const Integer& exponent) {
  const Integer leading = exponent + (static_cast<long>(text.size()) - 1);
  text.erase(text.find_last_not_of('0') + 1);
  const auto length = static_cast<long>(text.size());
  const std::string sign = is_negative ? "-" : "";
  if (leading < -4 || leading > std::max(length, 9L)) {
    if (length > 1) {
      text.insert(1, 1, '.');
    }
    return sign + std::move(text) + (leading < 0 ? "e-" : "e") + digit_text(leading);
  }
  const long whole_digits = leading.convert_to<long>() + 1;
  if (whole_digits <= 0) {
    return sign + "0." + std::string(static_cast<std::size_t>(-whole_digits), '0') + text;
  }
  if (whole_digits >= length) {
    return sign + text + std::string(static_cast<std::size_t>(whole_digits - length), '0');
  }
  return sign + text.insert(static_cast<std::size_t>(whole_digits), ".");
}

std::string to_string(const Rational& value) {
  Integer rest = denominator(value);
  long decimals = 0;
  for (const Integer& prime : {Integer(2), Integer(5)}) {
    const auto count = mpz_remove(rest.backend().data(), rest.backend().data(), prime.backend().data());
    decimals = std::max(decimals, static_cast<long>(count));
  }
  if (rest != 1 || static_cast<long>(bit_size(value)) > limits::kLiteralExponent) {
    return to_fraction(value);
  }
  return decimal_text(numerator(value * power(10, decimals)), -decimals);
}

std::string to_fraction(const Rational& value) { return value.str(); }

Rational power(const Rational& base, long exponent) {
  Rational result;
  const auto count = static_cast<unsigned long>(std::abs(exponent));
  mpz_pow_ui(mpq_numref(result.backend().data()), mpq_numref(base.backend().data()), count);
  mpz_pow_ui(mpq_denref(result.backend().data()), mpq_denref(base.backend().data()), count);
  return exponent < 0 ? 1 / result : result;
}

Integer round_down(const Rational& value) {
  Integer result;
  mpz_fdiv_q(result.backend().data(), mpq_numref(value.backend().data()), mpq_denref(value.backend().data()));
  return result;
}

bool is_whole(const Rational& value) { return mpz_cmp_ui(mpq_denref(value.backend().data()), 1) == 0; }

std::size_t bit_size(const Rational& value) {
  return mpz_sizeinbase(mpq_numref(value.backend().data()), 2) + mpz_sizeinbase(mpq_denref(value.backend().data()), 2);
}

std::size_t RationalHash::operator()(const Rational& value) const {
  std::size_t hash = value < 0 ? 1 : 0;
  for (const mpz_srcptr part : {mpq_numref(value.backend().data()), mpq_denref(value.backend().data())}) {
    for (const mp_limb_t limb : std::span(mpz_limbs_read(part), mpz_size(part))) {
      hash = (hash ^ limb) * 0x9e3779b97f4a7c15U + 1;
    }
  }
  return hash;
}

}  // namespace certmdp
