#include "property_tests/variants/variants.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "certmdp/commands/falsify/conjecture.hpp"
#include "certmdp/core/claims/catalogue.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

bool has_same_jumps(const Case& problem) {
  return problem.baseline->first_jump == problem.perturbed->first_jump &&
         std::ranges::equal(problem.baseline->jumps, problem.perturbed->jumps, {}, &Jump::target, &Jump::target);
}

void state_variant(const conjecture::Conjecture& statement, const Evaluation& evaluation, Conditions& conditions) {
  if (!conditions.assume(has_same_jumps(evaluation.problem()), "the two models do not have the same jumps")) {
    return;
  }
  const conjecture::Reading reading = statement.read(evaluation);
  if (!reading.is_settled()) {
    throw Undecided("the two sides of the variant are not apart");
  }
  const conjecture::Truth& truth = reading.claim;
  if (!conditions.assume(truth.undefined.empty(), truth.undefined) || !truth.comparison) {
    return;
  }
  const auto& [relation, left, right, offset, where] = *truth.comparison;
  std::string text = where.empty() ? "the variant" : "the variant at " + where;
  if (relation == Comparator::equal) {
    conditions.equal(std::move(text), left, right);
  } else {
    conditions.at_least(std::move(text), relation == Comparator::at_least ? left : right,
                        relation == Comparator::at_least ? right : left);
  }
}

Entry entry_of(const Variant& variant) {
  const Claim& original = claim_named(variant.original);
  const auto statement = std::make_shared<const conjecture::Conjecture>(conjecture::Text{variant.claim, variant.lets});
  const ClaimText text{"wrong-" + variant.name, fmt::format("{} ({}), altered", variant.original, original.text.source),
                       fmt::format("{} It says: {}{}{}", variant.mistake, variant.claim,
                                   variant.lets.empty() ? "" : ", where ", joined(variant.lets, "; ")),
                       ""};
  // With τ > 0 and Assumption 3.5, a witness is within the paper's own hypotheses.
  return {{text, original.needs | needs::kPositiveTau,
           [statement](const Evaluation& evaluation, Conditions& conditions) {
             state_variant(*statement, evaluation, conditions);
           }},
          EntryKind::wrong_variant,
          Standing::refuted,
          true,
          {}};
}

}  // namespace

std::vector<Entry> variant_entries() {
  std::vector<Entry> entries;
  for (const std::vector<Variant>& variants : {bound_variants(), lemma_variants()}) {
    std::ranges::transform(variants, std::back_inserter(entries), entry_of);
  }
  return entries;
}

}  // namespace certmdp
