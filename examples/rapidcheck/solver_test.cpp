#include <certmdp/testing.hpp>

#include "my_solver.hpp"

TEST_CASE("my solver gives the optimal values") {
  REQUIRE(rc::check([] {
    const certmdp::Arrays model = *certmdp::testing::models({.unavailable_actions = true, .negative_rewards = true});
    const auto mine = soft_values(model.rates, model.rewards, model.reference, model.discount_rate, model.tau);
    const auto truth = certmdp::Problem::from_arrays(model).table("optimal_state_value");
    RC_ASSERT(certmdp::testing::IsNear(truth, 1e-9, 1e-9).match(mine));
  }));
}
