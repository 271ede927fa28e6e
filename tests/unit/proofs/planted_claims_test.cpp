#include <catch2/catch.hpp>

#include "certmdp/core/claims/arrival_equivalence.hpp"
#include "certmdp/core/claims/catalogue.hpp"
#include "certmdp/core/claims/finding.hpp"
#include "proofs_checks/errata/errata.hpp"

namespace certmdp {

TEST_CASE("the arrival equivalence fails if the event rate depends on the action") {
  const Case problem = to_case(held_action_erratum().witness());
  Claim claim = claim_named("arrival-equivalence");
  CHECK(check_claim(claim, problem).outcome == Outcome::exact_tie);
  claim.state = [](const Evaluation& evaluation, Conditions& conditions) {
    state_held_occupancy(evaluation, exit_rates(evaluation), conditions);
  };
  CHECK(check_claim(claim, problem).outcome == Outcome::fails);
}

TEST_CASE("the bound on what retraining adds is attained, so any smaller one fails") {
  const Erratum erratum = retraining_erratum();
  const Case problem = to_case(erratum.witness());
  CHECK(check_claim(erratum.correction, problem).outcome < Outcome::undecided);

  Conditions stated;
  erratum.correction.state(Evaluation(problem, {256}), stated);
  const Condition& bound = stated.list().front();
  // The retrained constraint, against 2.857e-9 with the policy kept.
  CHECK(bound.right.approximate() == Approx(0.10642284).epsilon(1e-7));
  Claim smaller = erratum.correction;
  smaller.state = [&](const Evaluation& evaluation, Conditions& conditions) {
    conditions.at_least(bound.text, bound.left * evaluation.enclose(1 - power(10, -30)), bound.right);
  };
  CHECK(check_claim(smaller, problem).outcome == Outcome::fails);
}

}  // namespace certmdp
