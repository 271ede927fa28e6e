#include "certmdp/api/check_summary.hpp"

#include "certmdp/core/numeric/decimal.hpp"

namespace certmdp {
namespace {

ClaimVerdict claim_verdict(Outcome outcome) {
  switch (outcome) {
    case Outcome::by_enclosure:
    case Outcome::exact_tie:
    case Outcome::by_slack_terms: return ClaimVerdict::holds;
    case Outcome::overlap_only: return ClaimVerdict::overlap_only;
    case Outcome::fails: return ClaimVerdict::fails;
    case Outcome::not_applicable: return ClaimVerdict::not_applicable;
    default: return ClaimVerdict::undecided;
  }
}

CheckSummary::Set assessed_set(const SetResult& set, long digits) {
  const auto enclosure = [&](const SavedInterval& saved) {
    return Enclosure{saved.lo, saved.hi, has_digits(saved.ball(), digits)};
  };
  CheckSummary::Set assessed{
      inside_of(set.inside), enclosure(set.constraint), enclosure(set.unshifted_true_value), {}, {}, {}};
  if (set.unshifted_guaranteed_value) {
    assessed.guaranteed_value = enclosure(*set.unshifted_guaranteed_value);
  }
  if (set.sharp && set.sharp->unshifted_guaranteed_value) {
    assessed.sharp_guaranteed_value = enclosure(*set.sharp->unshifted_guaranteed_value);
  }
  if (set.least_tau.kind == LeastTau::Kind::some || set.least_tau.kind == LeastTau::Kind::every) {
    assessed.least_tau = enclosure(set.least_tau.bracket);
  }
  return assessed;
}

}  // namespace

Inside inside_of(Verdict verdict) {
  if (verdict == Verdict::undecided) {
    return Inside::undecided;
  }
  return verdict == Verdict::holds ? Inside::yes : Inside::no;
}

CheckSummary summary_of(const CheckResult& result) {
  CheckSummary summary;
  for (const auto& [name, set] : result.sets) {
    summary.sets.emplace(name, assessed_set(set, result.digits));
  }
  for (const auto& [name, reason] : result.skipped) {
    summary.skipped.emplace(name, reason);
  }
  for (const ClaimResult& claim : result.claims) {
    summary.claims.emplace(claim.text.id, claim_verdict(claim.outcome));
  }
  summary.notices = result.head.notices;
  return summary;
}

}  // namespace certmdp
