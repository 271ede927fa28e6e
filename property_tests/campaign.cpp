#include "property_tests/campaign.hpp"

#include <rapidcheck.h>

#include <cstdint>
#include <optional>
#include <vector>

#include "certmdp/core/claims/finding.hpp"
#include "certmdp/generate/case_families.hpp"
#include "certmdp/generate/shrink.hpp"
#include "certmdp/support/text.hpp"
#include "property_tests/generators.hpp"

namespace certmdp {
namespace {

constexpr std::size_t kMostDraws = 200;
constexpr std::size_t kCasesPerLargeOne = 50;
/// A claim whose hypotheses no large case meets goes on with small ones.
constexpr std::size_t kMostLargeDraws = 3;

ClaimWitness shrunk_witness(const rc::Shrinkable<Draft>& failing, const Claim& claim, std::optional<long> cap_bits) {
  // A tie is no failure, so the search need not chase it to the full cap.
  const long search_cap = cap_bits.value_or(1024);
  const auto fails = [&](const Draft& draft) {
    return check_claim(claim, to_case(draft), search_cap).outcome == Outcome::fails;
  };
  const Draft smallest = rc::shrinkable::findLocalMin(failing, fails).first;
  return claim_witness(smallest, check_claim(claim, to_case(smallest), cap_bits).detail);
}

}  // namespace

CaseTally run_campaign(const Claim& claim, const VerifyPlan& plan, std::size_t first, std::size_t end) {
  const std::vector<CaseFamily>& families = case_families();
  const std::uint64_t claim_seed = mixed_seed(plan.seed, stable_hash(claim.text.id));
  CaseTally total;
  for (std::size_t number = first; number < end && !total.has_failed(); ++number) {
    for (std::size_t draw = 0; draw < kMostDraws; ++draw) {
      const std::uint64_t stream = mixed_seed(mixed_seed(claim_seed, number), draw);
      const std::size_t family = (draw == 0 ? number : stream) % families.size();
      const int size = static_cast<int>(number / families.size() * 7 % rc::kNominalSize);
      const bool is_large =
          (number + 1) % kCasesPerLargeOne == 0 && draw < kMostLargeDraws && families[family].may_be_large;
      const rc::Shrinkable<Draft> drawn = (is_large ? large_drafts_of : drafts_of)(family)(rc::Random(stream), size);
      const Case problem = to_case(drawn.value());
      const std::optional<Ball> slack = plan.use_filter && claim.screen ? claim.screen(problem) : std::nullopt;
      const Finding finding =
          slack ? Finding{Outcome::by_enclosure, {}, slack, 0} : check_claim(claim, problem, plan.cap_bits);
      CaseTally tally = tally_of(finding, families[family].name, *problem.layout);
      if (finding.outcome == Outcome::fails) {
        tally.witness = shrunk_witness(drawn, claim, plan.cap_bits);
      } else if (finding.outcome == Outcome::undecided) {
        tally.witness = claim_witness(drawn.value(), "undecided: " + finding.detail);
      }
      total.add(tally);
      if (finding.outcome != Outcome::not_applicable) {
        break;
      }
    }
  }
  return total;
}

}  // namespace certmdp
