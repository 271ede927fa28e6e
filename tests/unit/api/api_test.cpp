#include <cfenv>
#include <cmath>
#include <numeric>
#ifdef __SSE2__
#include <xmmintrin.h>
#endif

#include "certmdp/testing.hpp"

namespace certmdp {
namespace {

/// One jump at the rate 2, so that d = (1/3, 2/3) and the value is 5/3.
Arrays one_jump() {
  return {.states = 2,
          .actions = 2,
          .discount_rate = 1,
          .tau = 0.1,
          .epsilon = 0.5,
          .rates = {0, 2, 0, 0, 0, 0, 0, 0},
          .rewards = {3, -HUGE_VAL, 1, 1},
          .initial = {1, 0},
          .policy = {1, 0, 0.1, 0.9},
          .perturbed_rewards = {2.5, -HUGE_VAL, 1, 1}};
}

}  // namespace

TEST_CASE("arrays give a problem, whose enclosures have ends in doubles") {
  const Problem problem = Problem::from_arrays(one_jump());
  const Enclosure value = problem.scalar("value", 40);
  CHECK(std::fma(value.lower(), 3, -5) < 0);
  CHECK(std::fma(value.upper(), 3, -5) > 0);
  CHECK(std::nextafter(value.lower(), 2) == value.upper());
  CHECK(!problem.table("optimal_policy")[1]);
  CHECK(Enclosure{"1e-400", "1e400"}.lower() == 0);
  CHECK(Enclosure{"1e-400", "1e400"}.upper() == HUGE_VAL);
  CHECK(Enclosure{"1e400", "1e401"}.lower() == std::numeric_limits<double>::max());
  CHECK(Enclosure{"-1e-400", "0"}.lower() < 0);
}

TEST_CASE("the caller's floating-point environment changes no result, and is kept") {
  Arrays model = one_jump();
  model.rewards = model.perturbed_rewards = {3e-310, -HUGE_VAL, 1e-310, 1e-310};
  const auto results = [&] {
    const Problem problem = Problem::from_arrays(model);
    const Enclosure value = problem.scalar("value");
    return std::tuple(value.lo, value.lower(), value.upper(), problem.check());
  };
  const auto expected = results();
  std::fenv_t before{};
  std::fegetenv(&before);
  std::fesetround(FE_UPWARD);
#ifdef __SSE2__
  constexpr unsigned kFlushToZeroAndDenormalsAreZero = 0x8040;
  _mm_setcsr(_mm_getcsr() | kFlushToZeroAndDenormalsAreZero);
#endif
  const auto found = results();
  const int rounding = std::fegetround();
  std::fesetenv(&before);
  CHECK(std::get<1>(expected) > 1.6e-310);
  CHECK((found == expected));
  CHECK(rounding == FE_UPWARD);
}

TEST_CASE("bad arrays are refused by name") {
  Arrays model = one_jump();
  model.policy.pop_back();
  CHECK_THROWS_WITH(Problem::from_arrays(model), "policy has 3 entries, and needs 4");
  model.policy.clear();
  CHECK(Problem::from_arrays(model).scalar("optimal_value").accurate);
  CHECK_THROWS_WITH(Problem::from_arrays(model).scalar("value"), Catch::Contains("policy"));
  model.rates[1] = -1;
  CHECK_THROWS_WITH(Problem::from_arrays(model), Catch::Contains("$.rates[0][0][1]"));
  CHECK_THROWS_AS(Problem::from_arrays({}), InputError);
}

TEST_CASE("a precision cap leaves a true enclosure that lacks its digits") {
  const Enclosure capped = Problem::from_arrays(one_jump(), {{"max-bits", "64"}}).scalar("local_bound", 100);
  const Enclosure full = Problem::from_arrays(one_jump()).scalar("local_bound", 100);
  CHECK((full.accurate && !capped.accurate));
  CHECK((capped.lower() <= full.lower() && full.upper() <= capped.upper()));
  CHECK_THROWS_WITH(Problem::from_arrays(one_jump(), {{"max-bits", "2"}}), Catch::Contains("max-bits"));
}

TEST_CASE("a summary is in the model's own units") {
  const CheckSummary found = Problem::from_arrays(one_jump(), {{"reward-shift", "10"}}).assess();
  const CheckSummary::Set& global = found.sets.at("global");
  CHECK(global.inside == Inside::yes);
  CHECK_THAT(1.5, testing::IsNear(global.true_value, 1e-15));
  CHECK(global.guaranteed_value.value().upper() < global.sharp_guaranteed_value.value().lower());
  CHECK(global.sharp_guaranteed_value.value().upper() < 1.5);
  CHECK(found.claims.at("local-bound") == ClaimVerdict::holds);
  CHECK(found.skipped.contains("uniform"));
}

TEST_CASE("the matcher takes only what is near every point") {
  using testing::IsNear;
  const std::vector<double> occupancy{1.0 / 3, 2.0 / 3};
  const auto truth = Problem::from_arrays(one_jump()).table("occupancy");
  CHECK_THAT(occupancy, IsNear(truth, 1e-15));
  CHECK(!IsNear(truth, 1e-9).match(std::vector{1.0 / 3, 2.0 / 3 + 1e-8}));
  CHECK(!IsNear(truth, 1).match(1.0 / 3));
  CHECK(!IsNear(Enclosure{"1", "3"}, 0, 0.5).match(2.0));
  CHECK(!IsNear(Enclosure{"1", "1"}, 1, 1).match(std::nan("")));
  CHECK(!IsNear(Enclosure{"-inf", "inf"}, 1, 1).match(0.0));
  CHECK(IsNear(Enclosure{"inf", "inf"}, 0).match(HUGE_VAL));
}

TEST_CASE("every generated model is valid as it stands, and so is every simpler one") {
  REQUIRE(rc::check([] {
    const Arrays model = *testing::models({.most_states = 3, .unavailable_actions = true});
    const auto problem = Problem::from_arrays(model);
    RC_ASSERT(problem.scalar("local_bound").lower() >= 0);
    rc::seq::forEach(testing::detail::simpler_models(model), [](const Arrays& simpler) {
      RC_ASSERT(std::accumulate(simpler.initial.begin(), simpler.initial.end(), 0.0) == 1);
      RC_ASSERT(Problem::from_arrays(simpler).states().size() == simpler.states);
    });
  }));
}

}  // namespace certmdp
