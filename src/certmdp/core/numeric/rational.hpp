#pragma once

#include <boost/multiprecision/gmp.hpp>
#include <cstddef>
#include <string>
#include <string_view>

namespace certmdp {

using Integer = boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off>;
using Rational = boost::multiprecision::number<boost::multiprecision::gmp_rational, boost::multiprecision::et_off>;

/// The exact value of a decimal ("1E-3") or a fraction of two decimals. Anything else is refused.
Rational parse_rational(std::string_view text);

/// The shortest decimal that rounds to a finite double: the number that it prints as.
Rational shortest_decimal(double value);

/// A whole number in [least, most], in any spelling that `parse_rational` takes.
long parse_whole(std::string_view text, long least, long most);

/// Exact text that `parse_rational` reads back: a decimal where one exists, otherwise a fraction.
std::string to_string(const Rational& value);

/// "p/q" in lowest terms, or "p".
std::string to_fraction(const Rational& value);

/// Without the sign.
std::string digit_text(const Integer& value);

/// `digits` (with its sign) × 10^exponent, in plain or scientific notation, whichever is readable.
std::string decimal_text(const Integer& digits, const Integer& exponent);
/// The same from the `digit_text` of a number that is not 0.
std::string decimal_text(bool is_negative, std::string text, const Integer& exponent);

Rational power(const Rational& base, long exponent);
Integer round_down(const Rational& value);
bool is_whole(const Rational& value);

/// The bits of the numerator and the denominator together.
std::size_t bit_size(const Rational& value);

struct RationalHash {
  std::size_t operator()(const Rational& value) const;
};

}  // namespace certmdp
