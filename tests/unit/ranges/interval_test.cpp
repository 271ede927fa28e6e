#include "certmdp/core/numeric/interval.hpp"

#include <rapidcheck.h>

#include <catch2/catch.hpp>
#include <cmath>

#include "enclosures.hpp"

namespace certmdp {
namespace {

/// Of any size and sign, and now and then 0.
double any_double() {
  const int reach = *rc::gen::element(3, 30, 1070);
  const auto number = [](int least, int most) { return *rc::gen::resize(100, rc::gen::inRange(least, most)); };
  return number(0, 10) == 0
             ? 0
             : std::ldexp(number(-1'000'000, 1'000'000) / 999'983.0, std::min(number(-reach, reach), 1023));
}

struct Sample {
  Interval range;
  Ball point;
};

Sample any_sample() {
  std::array values{any_double(), any_double(), any_double()};
  std::ranges::sort(values);
  const bool is_thin = *rc::gen::element(true, false, false);
  const double point = *rc::gen::elementOf(values);
  return {is_thin ? Interval{point, point} : Interval{values[0], values[2]}, Ball::from_double(point, 256)};
}

}  // namespace

TEST_CASE("an interval contains what Arb gives at each of its points") {
  REQUIRE(rc::check([] {
    for (int repeat = 0; repeat < 50; ++repeat) {
      const auto [x, a] = any_sample();
      const auto [y, b] = any_sample();
      const int whole = *rc::gen::element(-3, -2, -1, 2, 3, 8);
      RC_ASSERT(may_contain(x + y, a + b));
      RC_ASSERT(may_contain(x - y, a - b));
      RC_ASSERT(may_contain(x * y, a * b));
      RC_ASSERT(may_contain(reciprocal(x), 1 / a));
      RC_ASSERT(may_contain(exp(x), exp(a)));
      RC_ASSERT(may_contain(log(x), log(a)));
      RC_ASSERT(may_contain(x_log_x(x), a * log(a)));
      RC_ASSERT(may_contain(whole_power(x, whole), pow(a, whole)));
      RC_ASSERT(may_contain(power(x, y), pow(a, b)));
      RC_ASSERT(may_contain(power(x, hull(y, Interval::point(whole))), pow(a, whole)));
      RC_ASSERT(may_contain(power(x, {whole - 0.5, whole + 0.5}), pow(a, whole)));
      RC_ASSERT(may_contain(Interval::of(x.bounded()), a));
    }
  }));
}

TEST_CASE("an interval stays narrow, and keeps a sign that touches zero") {
  const Interval third = reciprocal({3, 3});
  for (const Interval x : {third * third, exp(third), log(third), power(third, third), whole_power(third, -5)}) {
    CHECK(x.hi() - x.lo() < 1e-12 * x.magnitude());
  }
  const Interval unit{0, 1};
  for (const Interval x :
       {unit + unit, unit * unit, whole_power({-1, 1}, 2), power(unit, third), exp(Interval{-1e9, 0})}) {
    CHECK(x.lo() == 0);
  }
}

}  // namespace certmdp
