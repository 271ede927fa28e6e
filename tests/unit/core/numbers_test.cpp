#include <fmt/core.h>

#include <bit>
#include <thread>

#include "certmdp/core/numeric/fixed_point.hpp"
#include "certmdp/core/numeric/soft_maximum.hpp"
#include "certmdp/core/numeric/verdict.hpp"
#include "certmdp/support/errors.hpp"
#include "helpers.hpp"

namespace certmdp {

TEST_CASE("a literal is the exact number that is written") {
  CHECK(parse_rational("0.1") == Rational(1, 10));
  CHECK(parse_rational("1E-3") == Rational(1, 1000));
  CHECK(parse_rational("010") == 10);
  CHECK(parse_rational(" -.5e+1 / 1.5 ") == Rational(-10, 3));
  CHECK(parse_rational("1e-400") == power(10, -400));
  for (const char* bad : {"", "1/0", "1,5", "NaN", "-inf", "1e", "0x10", "1e999999999", "1/2/3", "--1", "."}) {
    CAPTURE(bad);
    CHECK_THROWS_AS(parse_rational(bad), InputError);
  }
}

TEST_CASE("a double's shortest decimal is the one that it prints as") {
  std::vector<double> values{0.0, -0.0, 1e23, 9007199254740993.0, std::numeric_limits<double>::max()};
  for (int exponent = -1074; exponent < 1024; ++exponent) {
    values.push_back(std::ldexp(1, exponent));
  }
  for (const std::size_t trial : indices(20'000)) {
    const std::uint64_t bits = mixed_seed(1, trial);
    values.push_back(trial % 2 == 0 ? std::bit_cast<double>(bits) : static_cast<double>(bits % 100'000) / 1000);
  }
  std::erase_if(values, [](double value) { return !std::isfinite(value); });
  for (const double value : values) {
    const std::string printed = fmt::format("{}", value);
    CAPTURE(printed);
    REQUIRE(shortest_decimal(value) == parse_rational(printed));
  }
}

// Under LeakSanitizer this also shows that such a thread leaves none of FLINT's caches behind.
TEST_CASE("a ball outlives a thread that only made it, or only multiplied") {
  Ball tiny;
  Ball square;
  std::thread([&] { tiny = roughly("1e-30", 4000); }).join();
  std::thread([&] { square = tiny * tiny; }).join();
  CHECK(contains(square, power(10, -60)));
  CHECK(has_digits(square, 1000));
}

TEST_CASE("the largest ratio is a point just above every quotient") {
  const Balls tops{roughly("-1e-400"), roughly("3").widened(1), 0};
  const Balls bottoms{roughly("1e-399"), roughly("-9").widened(1), 1};
  const Ball ratio = largest_ratio(tops, bottoms);
  CHECK(ratio.rational().value() >= Rational(1, 2));
  CHECK(ratio.rational().value() < parse_rational("0.5001"));
  CHECK_FALSE(largest_ratio(tops, Balls{1, hull(-1, 1), 1}).is_finite());
  CHECK_FALSE(largest_ratio(Balls{Ball::unknown()}, Balls{1}).is_finite());
}

TEST_CASE("exact passes wait for their least precision, and end every ladder") {
  const auto exact_bits = [](long cap, long least) {
    std::vector<long> bits;
    for (const Precision precision : precision_ladder(128, cap, Exactness::affordable, least)) {
      if (precision.exact()) {
        bits.push_back(precision.bits);
      }
    }
    return bits;
  };
  CHECK(exact_bits(2048, 0) == std::vector<long>{256, 1024, 2048});
  CHECK(exact_bits(4096, 500) == std::vector<long>{512, 2048, 4096});
  CHECK(exact_bits(300, 5000) == std::vector<long>{300});
}

TEST_CASE("a rational's text reads back as itself") {
  for (const Rational& value :
       {Rational(0), Rational(-7, 3), Rational(1, 1024), power(10, 40), -3 * power(10, -40), power(10, 20'000)}) {
    CHECK(parse_rational(to_string(value)) == value);
  }
}

TEST_CASE("decimal ends contain the value and are as narrow as promised") {
  Draws draws(1);
  for (int trial = 0; trial < 500; ++trial) {
    const Rational value = draws.of_magnitude(-50, 50) * draws.between(-999, 999) / draws.between(1, 999);
    const long digits = draws.between(1, 60);
    const Ball ball(value, Precision{draws.between(8, 260)});
    const DecimalInterval ends = to_decimal(ball, digits);
    CAPTURE(ends.lo, ends.hi, digits);
    REQUIRE((parse_rational(ends.lo) <= value && value <= parse_rational(ends.hi)));
    REQUIRE((!has_digits(ball, digits) ||
             parse_rational(ends.hi) - parse_rational(ends.lo) <= abs(value) * power(10, -digits)));
    REQUIRE(contains(from_decimal(ends), value));
  }
  CHECK(to_text(exp(roughly("-1e10")), 5) == "9.2786e-4342944820");
  CHECK(to_text(from_decimal(to_decimal(exp(roughly("-1e10")), 9)), 5) == "9.2786e-4342944820");
  CHECK(bound_text(roughly("2/3"), 3, true) == "0.667");
  CHECK(bound_text(roughly("2/3"), 3, false) == "0.666");
}

TEST_CASE("a comparison has three outcomes") {
  CHECK(at_least(roughly("1/3"), roughly("0.3333")) == Verdict::holds);
  CHECK(at_least(roughly("0.3333"), roughly("1/3")) == Verdict::fails);
  CHECK(at_least(roughly("1/3"), roughly("1/3")) == Verdict::undecided);
  CHECK(at_least(exactly("1/3"), exactly("1/3")) == Verdict::holds);
  CHECK(greater(exactly("1/3"), exactly("1/3")) == Verdict::fails);
  CHECK(at_least(Ball::infinity(), Ball::infinity()) == Verdict::holds);
  CHECK(at_least(Ball::infinity(), Ball::unknown()) == Verdict::undecided);
  CHECK(at_least(Ball::unknown(), 0) == Verdict::undecided);
}

TEST_CASE("exact forms decide true ties") {
  CHECK((log(exactly("12/5")) - 2 * log(exactly("2")) + log(exactly("10/6"))).is_zero());
  CHECK(exp(log(exactly("27/8")) * 2 / 3).rational() == Rational(9, 4));
  CHECK((exp(exactly("1/3") + log(exactly("7"))) - 7 * exp(exactly("1/3"))).is_zero());
  CHECK((sqrt(exactly("2")) * sqrt(exactly("8"))).rational() == 4);
  CHECK((log(1 + exp(exactly("1/7"))) - log(exp(exactly("1/7")) + 1)).is_zero());
}

TEST_CASE("exact forms call no near miss a tie") {
  const Ball tiny = exactly("1e-200");
  CHECK_FALSE((log(exactly("2") + tiny) - log(exactly("2"))).is_zero());
  CHECK_FALSE((exp(tiny) - exp(2 * tiny)).is_zero());
  CHECK_FALSE((log(1 + exp(exactly("1"))) - log(1 + exp(1 + tiny))).is_zero());
  CHECK_FALSE((log(exactly("-1")) - log(exactly("-1"))).is_finite());
  CHECK_FALSE((exactly("0") * (1 / exactly("0"))).is_finite());
}

TEST_CASE("exact forms agree with plain balls on random formulas") {
  constexpr std::array kOperations{Operation::add,    Operation::subtract, Operation::subtract, Operation::multiply,
                                   Operation::divide, Operation::exp,      Operation::log,      Operation::log,
                                   Operation::max,    Operation::power};
  Draws draws(2);
  int compared = 0;
  int rationals = 0;
  for (int formula = 0; formula < 400; ++formula) {
    Balls exact;
    Balls plain;
    for (int leaf = 0; leaf < 3; ++leaf) {
      const Rational value = draws.small_fraction();
      exact.emplace_back(value, Precision{16, Exactness::affordable});  // So few bits that distinct atoms overlap.
      plain.emplace_back(value, Precision{600});
    }
    for (int step = 0; step < 25; ++step) {
      const Operation operation = kOperations.at(draws.below(kOperations.size()));
      const std::size_t left = draws.below(exact.size());
      const std::size_t right = draws.below(exact.size());
      const Ball with_form = apply(operation, exact[left], exact[right]);
      const Ball reference = apply(operation, plain[left], plain[right]);
      // An undefined ball overlaps everything, so it shows nothing and must not spread to the later steps.
      if (!with_form.is_finite() || !reference.is_finite()) {
        continue;
      }
      const std::optional<Rational> claimed = with_form.rational();
      REQUIRE((claimed ? contains(reference, *claimed) : overlaps(with_form, reference)));
      compared += reference.radius().magnitude() < -100 ? 1 : 0;
      rationals += claimed ? 1 : 0;
      exact.push_back(with_form);
      plain.push_back(reference);
    }
  }
  CHECK(compared > 8000);
  CHECK(rationals > 2000);
}

TEST_CASE("the soft maximum keeps its accuracy at both ends of τ") {
  const Weighted x{{roughly("1/2"), roughly("1/2")}, {roughly("1"), roughly("-1")}};
  CHECK(to_text(soft_maximum(x, roughly("1")), 15) == "0.433780830483027");  // log cosh 1
  CHECK(to_text(soft_maximum(x, roughly("1e12")), 10) == "5e-13");
  CHECK(to_text(1 - soft_maximum(x, roughly("1e-20")), 10) == "6.931471806e-21");
  CHECK(soft_maximum(x, 0).rational() == 1);
  CHECK(soft_maximum({x.weights, {1, Ball::infinity()}}, 1).is_infinite());
}

TEST_CASE("the divergence follows the conventions at zero") {
  CHECK(divergence(0, 3).rational() == 3);
  CHECK(divergence(3, 0).is_infinite());
  CHECK(divergence(0, 0).is_zero());
}

TEST_CASE("a fixed-point product is just below the true one") {
  Draws draws(3);
  for (int trial = 0; trial < 200; ++trial) {
    const FixedPoint a = fixed_below(Ball(Rational(draws.between(0, 997)) / 997, Precision{300}));
    const FixedPoint b = fixed_below(Ball(Rational(draws.between(990, 997)) / 997, Precision{300}));
    const Ball shortfall = to_ball(a, 300) * to_ball(b, 300) - to_ball(product_below(a, b), 300);
    REQUIRE(shortfall.is_nonnegative());
    REQUIRE(at_least(to_ball(kProductShortfall, 300), shortfall) == Verdict::holds);
  }
}

}  // namespace certmdp
