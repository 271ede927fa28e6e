#include <rapidcheck.h>

#include <catch2/catch.hpp>

#include "certmdp/core/claims/catalogue.hpp"
#include "certmdp/core/claims/finding.hpp"
#include "certmdp/generate/case_families.hpp"
#include "property_tests/generators.hpp"

namespace certmdp {
namespace {

rc::Gen<Draft> any_draft() {
  return rc::gen::mapcat(rc::gen::resize(rc::kNominalSize, rc::gen::inRange<std::size_t>(0, case_families().size())),
                         drafts_of);
}

void require_property(const Claim& claim) {
  REQUIRE(rc::check(claim.text.id, [&] {
    const Finding finding = check_claim(claim, to_case(*any_draft()));
    RC_PRE(finding.outcome != Outcome::not_applicable);
    RC_LOG() << finding.detail;
    RC_ASSERT(finding.outcome < Outcome::undecided);
  }));
}

}  // namespace

TEST_CASE("each of the paper's claims holds on random cases") {
  std::ranges::for_each(paper_claims(), require_property);
}

TEST_CASE("a failure among the large cases shrinks to a few states") {
  const auto fails = [](const Draft& draft) { return draft.state_count() >= 3 && draft.action_count() >= 2; };
  std::size_t most_states = 0;
  for (std::uint64_t seed = 0; most_states < 60; ++seed) {
    REQUIRE(seed < 200);
    const rc::Shrinkable<Draft> drawn = large_drafts_of(0)(rc::Random(seed), rc::kNominalSize);
    if (const Draft draft = drawn.value(); fails(draft) && draft.state_count() > most_states) {
      most_states = draft.state_count();
      const Draft smallest = rc::shrinkable::findLocalMin(drawn, fails).first;
      CHECK(smallest.state_count() == 3);
      CHECK(smallest.action_count() == 2);
    }
  }
}

TEST_CASE("each invariance holds on random cases") { std::ranges::for_each(invariance_claims(), require_property); }

}  // namespace certmdp
