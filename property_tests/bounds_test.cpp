// In every model of a robust set, the policy earns at least the set's bound. The statement, in core/claims/bound.cpp,
// takes the sharpest case: ε is the model's own constraint.

#include "property_tests/claim_test.hpp"

namespace certmdp {

TEST_CASE("the reward bound holds, for rewards of either sign", "[bounds]") {
  check_holds("reward-bound", testing::models({.unavailable_actions = true, .negative_rewards = true}));
}

TEST_CASE("the global and the local bound hold, and the sharp ones are attained", "[bounds]") {
  check_holds(GENERATE("global-bound", "local-bound", "sharp-global-bound", "local-bound-ceiling"),
              testing::models({.unavailable_actions = true}));
}

TEST_CASE("the uniform bound holds for a uniform reference", "[bounds]") {
  const auto with_uniform_reference = [](Arrays model) {
    model.reference.clear();
    return model;
  };
  check_holds("uniform-bound", rc::gen::map(testing::models(), with_uniform_reference));
}

TEST_CASE("a bound without its KL term fails, on one state with two actions", "[bounds]") {
  const Arrays model = smallest_counterexample(wrong_variant("wrong-reward-lost-kl"), testing::models());
  CHECK(model.states == 1);
  CHECK(model.actions == 2);
}

}  // namespace certmdp
