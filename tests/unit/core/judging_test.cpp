#include "certmdp/commands/verify/assemble.hpp"
#include "certmdp/core/claims/catalogue.hpp"
#include "certmdp/core/claims/finding.hpp"
#include "certmdp/core/theory/values.hpp"
#include "helpers.hpp"
#include "property_tests/verification.hpp"

namespace certmdp {
namespace {

Claim claim_of(const std::function<void(const Evaluation&, Conditions&)>& state) {
  return {{"test", "", "", ""}, needs::kValue, state};
}

Outcome outcome_of(const std::function<void(const Evaluation&, Conditions&)>& state) {
  return check_claim(claim_of(state), to_case(Draft(1, 1)), 2048).outcome;
}

/// Equal to 1, in a way that the exact forms cannot see.
Ball hidden_one(const Evaluation& evaluation) {
  const Ball x = log(evaluation.enclose(3));
  return (x + 1) * (x - 1) - x * x + 2;
}

VerifiedClaim verified(const Claim& claim, std::size_t cases) {
  const std::vector<Entry> entries{{claim, EntryKind::claim, Standing::tested, true, {}}};
  VerifyPlan plan;
  plan.cases = cases;
  plan.cap_bits = 256;
  return assemble_claims(entries, plan, run_verification(entries, plan)).at(0);
}

}  // namespace

TEST_CASE("a tie that nothing decides is never waved through") {
  CHECK(outcome_of([](const Evaluation& e, Conditions& c) { c.at_least("", hidden_one(e), 1); }) == Outcome::undecided);
  CHECK(outcome_of([](const Evaluation& e, Conditions& c) { c.equal("", hidden_one(e), 1); }) == Outcome::overlap_only);
  CHECK(outcome_of([](const Evaluation& e, Conditions& c) { c.at_least("", hidden_one(e), 1, Ball(0)); }) ==
        Outcome::by_slack_terms);
  CHECK(outcome_of([](const Evaluation& e, Conditions& c) { c.at_least("", value(e), 1); }) == Outcome::exact_tie);
  CHECK(outcome_of([](const Evaluation& e, Conditions& c) { c.greater("", value(e), 1); }) == Outcome::fails);
  CHECK(outcome_of([](const Evaluation&, Conditions& c) { c.equal("", Ball::unknown(), 1); }) == Outcome::undecided);
  CHECK(outcome_of([](const Evaluation&, Conditions&) {}) == Outcome::not_applicable);
}

TEST_CASE("precision doubles until a tiny gap shows") {
  CHECK(outcome_of([](const Evaluation& e, Conditions& c) {
          c.at_least("", hidden_one(e), 1 + e.enclose(power(10, -400)));
        }) == Outcome::fails);
}

TEST_CASE("slack terms that miss the direct slack fail the claim") {
  CHECK(outcome_of([](const Evaluation&, Conditions& c) { c.at_least("", 3, 1, Ball(1)); }) == Outcome::fails);
}

TEST_CASE("each tight family makes its bound an exact tie") {
  for (const std::string name : {"global", "local", "uniform"}) {
    const auto family =
        std::ranges::find(case_families(), "tight-" + name, &CaseFamily::name) - case_families().begin();
    for (std::uint64_t seed = 0; seed < 10; ++seed) {
      CAPTURE(name, seed);
      CHECK(
          check_claim(claim_named(name + "-bound"), to_case(draw_case({static_cast<std::size_t>(family), 3, 3, seed})))
              .outcome == Outcome::exact_tie);
    }
  }
}

TEST_CASE("every family builds valid cases") {
  for_each_family_case(20, [](const Draft& draft) { REQUIRE(draft.is_valid()); });
}

TEST_CASE("a campaign refutes a false claim with a small witness that replays") {
  const Claim wrong =
      claim_of([](const Evaluation& e, Conditions& c) { c.at_least("", perturbed_value(e), value(e)); });
  const VerifiedClaim claim = verified(wrong, 200);
  REQUIRE(claim.verdict == Standing::refuted);
  const ClaimWitness& witness = claim.tally.witness.value();
  CHECK(witness.states <= 2);
  CHECK(witness.actions == 1);
  CHECK(check_claim(wrong, parse_case(witness.case_file.text)).outcome == Outcome::fails);
}

TEST_CASE("a campaign that decides nothing is undecided") {
  CHECK(verified(claim_of([](const Evaluation&, Conditions& c) { c.assume(false, "never"); }), 3).verdict ==
        Standing::undecided);
  CHECK(verified(claim_of([](const Evaluation& e, Conditions& c) { c.at_least("", hidden_one(e), 1); }), 3).verdict ==
        Standing::undecided);
}

}  // namespace certmdp
