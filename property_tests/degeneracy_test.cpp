// As the steps get shorter, the discrete-time set becomes empty, and the continuous-time sets do not. The statements,
// in core/claims/discrete_*.cpp and continuous_nondegeneracy.cpp, choose the numbers of steps from the model's rates.

#include "proofs_checks/errata/errata.hpp"
#include "property_tests/claim_test.hpp"

namespace certmdp {

TEST_CASE("one step keeps its cost as it gets shorter, so the discrete-time set becomes empty", "[degeneracy]") {
  check_holds(GENERATE("discrete-expansion", "discrete-degeneracy"), testing::models({.most_states = 4}));
}

TEST_CASE("the continuous-time sets do not degenerate", "[degeneracy]") {
  check_holds("continuous-nondegeneracy", testing::models({.most_states = 4}));
}

TEST_CASE("a step's cost as the paper prints it fails where a rate is 0, on three states", "[degeneracy]") {
  const Arrays model = smallest_counterexample(sparse_expansion_erratum().statement, testing::models());
  CHECK(model.states == 3);
  CHECK(model.actions == 1);
}

}  // namespace certmdp
