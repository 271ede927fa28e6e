#include <catch2/catch.hpp>

#include "certmdp/claims/arrival_equivalence.hpp"
#include "certmdp/claims/catalogue.hpp"
#include "certmdp/claims/finding.hpp"
#include "proofs_checks/errata/errata.hpp"

namespace certmdp {

TEST_CASE("the arrival equivalence fails if the event rate depends on the action") {
  const Case problem = to_case(held_action_erratum().witness);
  Claim claim = claim_named("arrival-equivalence");
  CHECK(check_claim(claim, problem).outcome == Outcome::exact_tie);
  claim.state = [](const Evaluation& evaluation, Conditions& conditions) {
    state_held_occupancy(evaluation, exit_rates(evaluation), conditions);
  };
  CHECK(check_claim(claim, problem).outcome == Outcome::fails);
}

}  // namespace certmdp
