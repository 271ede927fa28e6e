// For a fixed policy, a robust set does not shrink as τ grows. The statement, in core/claims/monotone.cpp, compares the
// constraint at the model's τ with that at 3τ and at (1 + 1e-6)τ, and brackets its fall by its slopes.

#include "property_tests/claim_test.hpp"

namespace certmdp {

TEST_CASE("no constraint grows with τ", "[monotonicity]") {
  check_holds(GENERATE("reward-monotone", "global-monotone", "local-monotone"),
              testing::models({.unavailable_actions = true}));
}

TEST_CASE("that the local set shrinks as τ grows fails, on one state with two actions", "[monotonicity]") {
  const Arrays model = smallest_counterexample(wrong_variant("wrong-local-monotone-reversed"), testing::models());
  CHECK(model.states == 1);
  CHECK(model.actions == 2);
}

}  // namespace certmdp
