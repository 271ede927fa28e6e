#include "certmdp/commands/check/check.hpp"

#include <algorithm>

#include "certmdp/core/claims/catalogue.hpp"
#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/theory/open_tie.hpp"
#include "certmdp/core/theory/sharp_bounds.hpp"
#include "certmdp/core/theory/values.hpp"
#include "certmdp/formats/family/family_loader.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/progress.hpp"

namespace certmdp {
namespace {

SetResult::LeastTauResult saved_least_tau(const LeastTau& least) {
  SetResult::LeastTauResult saved{least.kind, {}};
  saved.bracket.lo = to_string(least.outside);
  saved.bracket.hi = to_string(least.inside);
  return saved;
}

SetResult::Slack saved_slack(const SlackTerms& slack, const std::optional<Ball>& in_set) {
  constexpr long kDigits = 6;
  return {{slack.jensen, kDigits},
          {slack.path, kDigits},
          {slack.tilt, kDigits},
          {slack.total(), kDigits},
          in_set ? std::optional(SavedInterval(*in_set, kDigits)) : std::nullopt};
}

/// The values that are not a single set's.
struct ModelValues {
  ShiftedValue baseline;
  ShiftedValue perturbed;
  ShiftedValue reward_only;
  ShiftedValue least_possible;
  bool has_logarithms = false;
  ShiftedValue sharp_global;
  ShiftedValue local_ceiling;

  ModelValues(const Evaluations& evaluations, const CheckRequest& request)
      : has_logarithms(!unmet_need(evaluations.problem(), needs::kLogValue)) {
    std::vector<ShiftedTarget> targets{{&least_possible, least_possible_value},
                                       {&baseline, value},
                                       {&reward_only, reward_only_value},
                                       {&perturbed, perturbed_value}};
    const auto at_own_settings = [](RobustSet::Bound bound) {
      return [bound](const Evaluation& own) { return bound(own, own.tau(), own.epsilon()); };
    };
    if (has_logarithms) {
      targets.push_back({&sharp_global, at_own_settings(sharp_global_bound)});
      targets.push_back({&local_ceiling, at_own_settings(local_bound_ceiling)});
    }
    enclose_shifted(evaluations, targets, request.digits, request.cap_bits);
  }

  [[nodiscard]] CheckResult::Values saved(Ball ShiftedValue::*unit, long digits) const {
    CheckResult::Values values{{baseline.*unit, digits}, {perturbed.*unit, digits}, {reward_only.*unit, digits}};
    if (has_logarithms) {
      values.sharp_global_bound = {sharp_global.*unit, digits};
      values.local_bound_ceiling = {local_ceiling.*unit, digits};
    }
    return values;
  }
};

SetResult::Offer offer_of(const std::string& epsilon, const ShiftedValue& bound, const ModelValues& values,
                          long digits) {
  return {epsilon, {bound.unshifted, digits}, bound.is_below(values.least_possible)};
}

SetResult::Sharp sharp_guarantee(const Membership& found, const ModelValues& values, long digits) {
  SetResult::Sharp sharp;
  if (found.inside == Verdict::holds) {
    sharp.unshifted_guaranteed_value = {values.sharp_global.unshifted, digits};
    sharp.is_useless = values.sharp_global.is_below(values.least_possible);
  }
  if (found.rounded) {
    sharp.rounded_epsilon = offer_of(found.rounded->epsilon, found.rounded->sharp_bound, values, digits);
  }
  return sharp;
}

SetResult assess_set(const Evaluations& evaluations, const RobustSet& set, const ModelValues& values,
                     const CheckRequest& request) {
  const Membership found = assess_membership(evaluations, set, request.digits, request.cap_bits);
  const auto saved = [&](const Ball& ball) { return SavedInterval(ball, request.digits); };
  const bool is_applicable = applies(set, evaluations.problem());
  SetResult result;
  result.source = set.source;
  result.inside = found.inside;
  result.applies = is_applicable;
  result.constraint = saved(found.constraint);
  result.constraint_tau0 = saved(found.hard_limit);
  result.constraint_tauinf = saved(found.mean_limit);
  result.least_tau = saved_least_tau(found.least_tau);
  result.true_value = saved(found.true_value.shifted);
  result.unshifted_true_value = saved(found.true_value.unshifted);
  if (found.inside == Verdict::holds) {
    result.guaranteed_value = saved(found.bound.shifted);
  }
  if (found.inside == Verdict::holds && is_applicable) {
    result.unshifted_guaranteed_value = saved(found.bound.unshifted);
    result.is_useless = found.bound.is_below(values.least_possible);
  }
  if (!found.constraint.is_infinite()) {
    result.bound_at_least_epsilon = saved(found.best_bound.shifted);
  }
  if (!found.constraint.is_infinite() && is_applicable) {
    result.unshifted_bound_at_least_epsilon = saved(found.best_bound.unshifted);
  }
  if (found.rounded && is_applicable) {
    result.rounded_epsilon = offer_of(found.rounded->epsilon, found.rounded->bound, values, request.digits);
  }
  if (set.sharp_bound != nullptr) {
    result.sharp = sharp_guarantee(found, values, request.digits);
  }
  if (found.slack) {
    result.slack = saved_slack(*found.slack, found.above_ceiling);
  }
  result.curve = found.curve;
  return result;
}

void add_sets(CheckResult& result, const LoadedCase& input, const Evaluations& evaluations,
              const CheckRequest& request) {
  const Case& problem = input.problem;
  if (const auto reason = unmet_need(problem, needs::kValue | needs::kTau)) {
    refuse("{}: nothing can be checked: {}", input.sources.front().name, reason->message);
  }
  const ModelValues values(evaluations, request);
  result.values = values.saved(&ShiftedValue::shifted, request.digits);
  result.unshifted_values = values.saved(&ShiftedValue::unshifted, request.digits);
  result.unshifted_least_possible_value = {values.least_possible.unshifted, request.digits};
  for (const RobustSet& set : robust_sets()) {
    show_progress("robust set", result.sets.size() + 1, robust_sets().size());
    if (const auto reason = unmet_need(problem, set.needs)) {
      result.skipped.push_back({std::string(set.name), reason->message});
    } else {
      result.sets.push_back({std::string(set.name), assess_set(evaluations, set, values, request)});
    }
  }
}

ClaimResult saved_finding(const Claim& claim, const Finding& finding) {
  ClaimResult result{claim.text, finding.outcome, finding.detail, {}, {}};
  if (finding.slack) {
    result.slack = to_text(*finding.slack);
  }
  if (finding.outcome == Outcome::overlap_only) {
    result.overlap_digits = finding.overlap_digits;
  }
  return result;
}

Finding finding_of(const Claim& claim, const Evaluations& evaluations, const CheckRequest& request) {
  // Beyond this, those few claims would take longer than all the rest of the check.
  constexpr std::size_t kMostStatesUnasked = 32;
  if (claim.uses_kernel && request.with_sets && evaluations.problem().layout->state_count() > kMostStatesUnasked) {
    return {Outcome::not_applicable, "it is checked on models of at most 32 states, or 64 if --claim names it", {}};
  }
  return check_claim(claim, evaluations, request.cap_bits);
}

}  // namespace

bool CheckResult::has_claim(Outcome outcome) const {
  return std::ranges::count(claims, outcome, &ClaimResult::outcome) > 0;
}

bool CheckResult::is_open() const {
  const auto is_undecided = [](const Named<SetResult>& set) {
    const std::optional<SavedInterval>& guarantee = set.value.guaranteed_value;
    return set.value.inside == Verdict::undecided || set.value.least_tau.kind == LeastTau::Kind::undecided ||
           (guarantee && !guarantee->is_bounded());
  };
  const auto is_checked = [](const ClaimResult& claim) { return claim.outcome != Outcome::not_applicable; };
  return has_claim(Outcome::undecided) || std::ranges::any_of(sets, is_undecided) ||
         (sets.empty() && std::ranges::none_of(claims, is_checked));
}

CheckRequest full_check(long digits, std::optional<long> cap_bits) {
  CheckRequest request{digits, cap_bits, true, {}};
  std::ranges::transform(paper_claims(), std::back_inserter(request.claims), [](const Claim& claim) { return &claim; });
  return request;
}

CheckResult check_model(const LoadedCase& input, const CheckRequest& request) {
  const Case& problem = input.problem;
  CheckResult result;
  result.head = model_head("check", input);
  result.digits = request.digits;
  result.policy_follows_tau =
      problem.policy_kind == PolicyKind::optimal || (input.family && input.family->policy_uses_tau);
  const Evaluations evaluations(problem);
  if (request.with_sets) {
    add_sets(result, input, evaluations, request);
  }
  for (const Claim* claim : request.claims) {
    result.claims.push_back(saved_finding(*claim, finding_of(*claim, evaluations, request)));
  }
  if (result.is_open() && problem.policy_kind == PolicyKind::optimal) {
    if (const auto notice = open_tie_notice(problem, {request.digits, false, request.cap_bits})) {
      result.head.notices.push_back(*notice);
    }
  }
  return result;
}

}  // namespace certmdp
