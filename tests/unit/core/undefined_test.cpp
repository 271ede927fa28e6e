#include <cmath>

#include "certmdp/core/numeric/bounded.hpp"
#include "certmdp/core/numeric/dot_product.hpp"
#include "certmdp/core/numeric/verdict.hpp"
#include "certmdp/support/errors.hpp"
#include "helpers.hpp"

namespace certmdp {
namespace {

bool decides_nothing(const Ball& ball) {
  const bool has_a_property = ball.is_zero() || ball.is_positive() || ball.is_negative() || ball.is_nonnegative() ||
                              ball.is_finite() || ball.is_infinite() || ball.rational().has_value();
  return !has_a_property && !has_digits(ball, 1) && certain_digits(ball) == 0 && std::isnan(ball.approximate()) &&
         to_text(ball) == "unknown" && contains(ball, 7) && ball.radius().is_infinite();
}

bool decides_nothing(Bounded x) {
  return !x.is_finite() && !x.is_zero() && !x.is_positive() && !x.is_clear_of_zero() && certain_digits(x) == 0 &&
         to_text(x, 6) == "unknown" && decides_nothing(to_ball(x));
}

/// Not a number, and an infinite radius around 0 and around each infinity.
Balls undefined_balls() {
  const Ball everything = hull(-Ball::infinity(), Ball::infinity());
  return {Ball::unknown(),
          log(exactly("-1")),
          1 / hull(-1, 1),
          everything,
          exp(exp(roughly("1e30"))),
          Ball::infinity() - Ball::infinity(),
          Ball::infinity() + everything,
          Ball::from_double(NAN, 64)};
}

}  // namespace

TEST_CASE("an undefined ball stays undefined under every function") {
  for (const Ball& x : undefined_balls()) {
    const Balls results{x,         -x,        exp(x),       exp(-x),      expm1(x),
                        log(x),    log1p(x),  sqrt(x),      abs(x),       x.midpoint(),
                        x.lower(), x.upper(), x.at(kExact), x.widened(1), Ball(1).widened(x)};
    for (const std::size_t index : indices(results.size())) {
      CAPTURE(index);
      CHECK(decides_nothing(results[index]));
    }
    CHECK(x.magnitude() > 1'000'000'000);
    CHECK_THROWS_AS(rounded(x, 3), Undecided);
  }
}

TEST_CASE("an undefined ball decides nothing, whatever it meets") {
  const Balls others{0, 1, -1, 2, exactly("0"), exactly("1"), roughly("1/3"), Ball::infinity(), -Ball::infinity()};
  const auto check_pair = [](const Ball& x, const Ball& y) {
    const Balls pair{x, y};
    Ball added = x;
    Ball taken = x;
    Ball accumulated = 1;
    accumulated.add_product(x, y);
    DotProduct product;
    product.add(x, y);
    const Balls results{x + y,         x - y,      x * y,      x / y,       pow(x, y),
                        max(x, y),     min(x, y),  hull(x, y), sum(pair),   maximum(pair),
                        minimum(pair), added += y, taken -= y, accumulated, product.take()};
    for (const std::size_t index : indices(results.size())) {
      CAPTURE(index, to_text(x), to_text(y));
      CHECK(decides_nothing(results[index]));
    }
    CHECK(overlaps(x, y));
    for (const Verdict verdict : {at_least(x, y), greater(x, y), equal(x, y)}) {
      CHECK(verdict == Verdict::undecided);
    }
  };
  for (const Ball& undefined : undefined_balls()) {
    check_pair(undefined, undefined);
    for (const Ball& other : others) {
      check_pair(undefined, other);
      check_pair(other, undefined);
    }
  }
}

TEST_CASE("an undefined number of the filter decides nothing") {
  const Bounded huge{1e300, 0};
  for (const Bounded x : {Bounded::unknown(), log(Bounded{-1, 0}), Bounded{1, 0} / Bounded{}, huge * huge, -huge * huge,
                          Bounded{1, HUGE_VAL}, Bounded{0, NAN}, to_bounded(Ball::unknown())}) {
    for (const Bounded result : {x, -x, exp(x), exp(-x), log(x)}) {
      CHECK(decides_nothing(result));
    }
    for (const Bounded y : {Bounded{}, Bounded{1, 0}, Bounded{-2, 1e-9}, huge, x}) {
      for (const Bounded result : {x + y, y - x, x * y, y * x, x / y, y / x, max(x, y), max(y, x), min(x, y)}) {
        CHECK(decides_nothing(result));
      }
      CHECK(at_least(x, y) == Verdict::undecided);
      CHECK(at_least(y, x) == Verdict::undecided);
    }
  }
}

}  // namespace certmdp
