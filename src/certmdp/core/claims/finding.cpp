#include "certmdp/core/claims/finding.hpp"

#include <algorithm>

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/numeric/verdict.hpp"
#include "certmdp/core/theory/refinement.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {
namespace {

constexpr long kFirstBits = 128;
/// Slack terms settle a tie only once the direct comparison has failed at this precision.
constexpr long kTieBits = 1024;
constexpr long kOverlapDigits = 50;

/// Relative to the sides, or to 1 where they cannot be told from zero.
long agreeing_digits(const Condition& condition) {
  const Ball both = hull(condition.left, condition.right);
  return certain_digits(overlaps(both, 0) ? Ball(1).at(Precision{both.bits()}).widened(both) : both);
}

Verdict compare_sides(const Condition& condition) {
  switch (condition.relation) {
    case Relation::equal: return equal(condition.left, condition.right);
    case Relation::greater: return greater(condition.left, condition.right);
    case Relation::at_least: return at_least(condition.left, condition.right);
  }
  return Verdict::undecided;
}

/// `exhausted` says that exact arithmetic has had its chance; `last_resort` that more bits have too.
Outcome judge(const Condition& condition, bool exhausted, bool last_resort) {
  const Ball& left = condition.left;
  const Ball& right = condition.right;
  const bool both_finite = left.is_finite() && right.is_finite();
  if (condition.terms && both_finite && (condition.terms->is_negative() || !overlaps(*condition.terms, left - right))) {
    return Outcome::fails;
  }
  const Verdict verdict = compare_sides(condition);
  if (verdict == Verdict::holds) {
    return equal(left, right) == Verdict::holds ? Outcome::exact_tie : Outcome::by_enclosure;
  }
  if (verdict == Verdict::fails) {
    return Outcome::fails;
  }
  if (exhausted && both_finite && agreeing_digits(condition) >= kOverlapDigits) {
    if (condition.relation == Relation::equal) {
      return Outcome::overlap_only;
    }
    if (last_resort && condition.terms && condition.terms->is_finite()) {
      return Outcome::by_slack_terms;
    }
  }
  return Outcome::undecided;
}

std::string describe(const Condition& condition) {
  constexpr long kDigits = 12;
  return fmt::format("{}: the sides are {} and {}, and their difference is {}{}", condition.text,
                     to_text(condition.left, kDigits), to_text(condition.right, kDigits),
                     to_text(condition.left - condition.right),
                     condition.terms ? "; the slack terms sum to " + to_text(*condition.terms) : "");
}

std::optional<Ball> leading_slack(const std::vector<Condition>& conditions) {
  std::optional<Ball> least;
  for (const Condition& condition : conditions) {
    if (condition.text != conditions.front().text || condition.relation == Relation::equal ||
        !condition.left.is_finite() || !condition.right.is_finite()) {
      continue;
    }
    Ball slack = condition.left - condition.right;
    if (condition.terms && !slack.is_zero() && certain_digits(*condition.terms) > certain_digits(slack)) {
      slack = *condition.terms;
    }
    least = least ? min(*least, slack) : slack;
  }
  return least;
}

Finding not_applicable(const SkipReason& reason) { return {Outcome::not_applicable, reason.message, {}, 0, reason}; }

Finding check_once(const Claim& claim, const Evaluation& evaluation, bool exhausted, bool last_resort) {
  Conditions conditions;
  try {
    claim.state(evaluation, conditions);
  } catch (const Undecided& error) {
    return {Outcome::undecided, error.what(), {}, 0};
  }
  if (!conditions.assume(!conditions.list().empty(), "it says nothing about this model") || conditions.unmet()) {
    return not_applicable(conditions.unmet().value());
  }
  Finding finding{Outcome::by_enclosure, {}, leading_slack(conditions.list()), 0};
  const Condition* weakest = &conditions.list().front();
  for (const Condition& condition : conditions.list()) {
    const Outcome outcome = judge(condition, exhausted, last_resort);
    if (outcome == Outcome::overlap_only) {
      const long digits = agreeing_digits(condition);
      finding.overlap_digits = finding.overlap_digits > 0 ? std::min(finding.overlap_digits, digits) : digits;
    }
    if (outcome > finding.outcome) {
      finding.outcome = outcome;
      weakest = &condition;
    }
  }
  finding.detail = finding.outcome >= Outcome::undecided ? describe(*weakest) : weakest->text;
  return finding;
}

}  // namespace

std::string_view to_string(Outcome outcome) {
  constexpr std::array<std::string_view, 7> kNames{"by_enclosure", "exact_tie", "by_slack_terms", "overlap_only",
                                                   "undecided",    "fails",     "not_applicable"};
  return kNames.at(static_cast<std::size_t>(outcome));
}

Finding check_claim(const Claim& claim, const Evaluations& evaluations, std::optional<long> cap_bits) {
  const Case& problem = evaluations.problem();
  if (const auto reason = unmet_need(problem, claim.needs)) {
    return not_applicable(*reason);
  }
  Finding finding;
  const std::vector<Precision> ladder = ladder_for(problem, kFirstBits, cap_bits);
  climb(ladder, [&](Precision precision) {
    // Exact arithmetic would only turn such a case's overlaps into ties, at a thousand times the cost.
    const bool is_enough = is_large(problem) && precision.bits > kFirstBits;
    const bool exhausted = is_enough || precision.exact() || !ladder.back().exact();
    const bool last_resort = is_enough || precision.bits >= std::min(kTieBits, ladder.back().bits);
    finding = check_once(claim, evaluations.at(precision), exhausted, last_resort);
    return finding.outcome != Outcome::undecided;
  });
  return finding;
}

}  // namespace certmdp
