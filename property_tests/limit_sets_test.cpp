// A constraint rises to the largest cost as τ → 0, and falls to the mean cost as τ → ∞. The statements, in
// core/claims/limit_zero.cpp and limit_infinity.cpp, give the rate of each limit, so a finite τ can test them.

#include "property_tests/claim_test.hpp"

namespace certmdp {

TEST_CASE("the sets intersect in the τ → 0 set", "[limit-sets]") {
  check_holds(GENERATE("global-limit-zero", "local-limit-zero"), testing::models({.unavailable_actions = true}));
}

TEST_CASE("a model whose mean cost is below ε is inside at some τ", "[limit-sets]") {
  check_holds(GENERATE("global-limit-infinity", "local-limit-infinity"),
              testing::models({.unavailable_actions = true}));
}

TEST_CASE("with the two limits swapped the claim fails, on one state with two actions", "[limit-sets]") {
  const Arrays model = smallest_counterexample(wrong_variant("wrong-local-limits-swapped"), testing::models());
  CHECK(model.states == 1);
  CHECK(model.actions == 2);
}

}  // namespace certmdp
