#include "helpers.hpp"

namespace certmdp {

TEST_CASE("zeros that only fill places are not printed as digits") {
  CHECK(to_text(exactly("123456"), 3) == "1.23e5");
  CHECK(to_text(exactly("-123456"), 5) == "-1.2346e5");
  CHECK(to_text(exactly("99960"), 3) == "1e5");
  CHECK(to_text(exactly("123456"), 6) == "123456");
  CHECK(to_text(exactly("123000"), 3) == "123000");
  CHECK(to_text(roughly("123456").widened(40), 6) == "1.2e5");
  CHECK(bound_text(exactly("123456"), 3, true) == "1.24e5");
  CHECK(bound_text(exactly("123456"), 3, false) == "1.23e5");
}

TEST_CASE("digits are rounded in the direction that is asked for, on either side of zero") {
  CHECK(bound_text(exactly("-123456"), 3, true) == "-1.23e5");
  CHECK(bound_text(exactly("-123456"), 3, false) == "-1.24e5");
  CHECK(bound_text(exactly("0.99999"), 3, true) == "1");
  CHECK(bound_text(exactly("-0.99999e-20"), 3, false) == "-1e-20");
  CHECK(bound_text(exactly("1024.0009765625"), 4, true) == "1025");
  CHECK(rounded(exactly("2.5"), 1) == 3);
  CHECK(rounded(exactly("-2.5"), 1) == -2);
  CHECK(rounded(exactly("-2.5078125"), 1) == -3);
  CHECK(rounded(exactly("96"), 1) == 100);
  CHECK(rounded(exactly("0"), 1) == 0);
}

TEST_CASE("a printed value is within one unit of its last digit") {
  Draws draws(4);
  int with_digits = 0;
  for (int trial = 0; trial < 2000; ++trial) {
    const Rational value = draws.of_magnitude(-8, 12) * draws.between(-99'999, 99'999) / draws.between(1, 999);
    const std::string text = to_text(Ball(value, Precision{draws.between(4, 80)}), draws.between(1, 14));
    if (text.starts_with("0 ±")) {
      continue;
    }
    const std::size_t mark = std::min(text.find('e'), text.size());
    const std::size_t point = std::min(text.find('.'), mark - 1);
    const long exponent = mark < text.size() ? std::stol(text.substr(mark + 1)) : 0;
    CAPTURE(text, value);
    REQUIRE(abs(parse_rational(text) - value) <= power(10, exponent - static_cast<long>(mark - 1 - point)));
    ++with_digits;
  }
  CHECK(with_digits > 1500);
}

}  // namespace certmdp
