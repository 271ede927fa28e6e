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

TEST_CASE("each invariance holds on random cases") { std::ranges::for_each(invariance_claims(), require_property); }

}  // namespace certmdp
