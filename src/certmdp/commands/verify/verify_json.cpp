#include <algorithm>
#include <array>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "certmdp/commands/verify/paper_outline.hpp"
#include "certmdp/commands/verify/verify_result.hpp"
#include "certmdp/formats/case/case_writer.hpp"
#include "certmdp/formats/json/json.hpp"
#include "certmdp/formats/results/contradictions.hpp"
#include "certmdp/formats/results/verdict_json.hpp"
#include "certmdp/render/document_json.hpp"
#include "certmdp/support/indices.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {

ClaimWitness claim_witness(const Draft& draft, std::string detail) {
  return {draft.state_count(), draft.action_count(), std::move(detail), {to_text(case_to_json(to_case(draft)))}};
}

std::string case_line(const ClaimWitness& witness) { return to_line(Json::parse(witness.case_file.text)); }

static void map_json(const JsonSlot& json, Standing& standing) {
  using enum Standing;
  json.word(standing, {proved, tested, undecided, refuted}, to_string);
}

static void map_json(const JsonSlot& json, EntryKind& kind) {
  using enum EntryKind;
  json.word(kind, {claim, invariance, proof_step, erratum, correction, wrong_variant, statistical, foundation},
            to_string);
}

static void map_json(const JsonSlot& json, ClaimWitness& witness) {
  json.field("states", witness.states);
  json.field("actions", witness.actions);
  json.field("detail", witness.detail);
  json.field("case", witness.case_file);
}

static void map_json(const JsonSlot& json, PositiveSlack& slack) {
  json.field("value", slack.value);
  json.field("log10", slack.log10);
  json.field("family", slack.family);
}

static void map_json(const JsonSlot& json, CaseSizes& sizes) {
  json.field("max_states", sizes.most_states);
  json.field("max_actions", sizes.most_actions);
  json.field("large_cases", sizes.large_cases);
}

static void map_outcome_counts(const JsonSlot& json, std::vector<OutcomeCount>& counts) {
  using enum Outcome;
  static constexpr std::array kCounted{by_enclosure, exact_tie, by_slack_terms, overlap_only, undecided, fails};
  for (const std::string& key : json.as_object()) {
    const auto* const outcome = std::ranges::find_if(kCounted, [&](Outcome each) { return to_string(each) == key; });
    if (outcome == kCounted.end()) {
      json.member(key).reject("its key is no outcome of a case");
    }
    counts.push_back({*outcome, 0});
  }
  for (OutcomeCount& count : counts) {
    json.field(to_string(count.outcome), count.value);
  }
}

static void map_slack_histogram(const JsonSlot& json, std::vector<std::size_t>& counts) {
  if (!json.as_object().empty()) {
    counts.resize(kSlackBins.size());
  }
  for (const std::size_t bin : indices(counts.size())) {
    json.field(kSlackBins.at(bin).label, counts[bin]);
  }
}

static void map_json(const JsonSlot& json, CaseTally& tally) {
  json.field("cases", tally.cases);
  json.field("undecided", tally.undecided);
  json.field("hypothesis_unmet", tally.hypothesis_unmet);
  json.omittable_field("sizes", tally.sizes);
  map_outcome_counts(json.member("outcomes"), tally.outcomes);
  json.field("cases_by_family", tally.cases_by_family);
  json.field("hypothesis_unmet_by_reason", tally.hypothesis_unmet_by_reason);
  map_slack_histogram(json.member("slack_histogram"), tally.slack_histogram);
  json.field("overlap_digits", tally.overlap_digits);
  json.field("least_positive_slack", tally.least_positive_slack);
  json.field("witness", tally.witness);
  if (json.is_read() && tally.has_failed() && !tally.witness) {
    json.member("witness").reject("a case failed, so a witness is needed here");
  }
  if (json.is_read() && tally.count(Outcome::overlap_only) > 0 && !tally.overlap_digits) {
    json.member("overlap_digits").reject("an equality only overlapped, so its digits are needed here");
  }
}

static void map_json(const JsonSlot& json, DirectCheck& check) {
  json.field("verdict", check.verdict);
  json.field("summary", check.summary);
  json.field("facts", check.facts);
}

static void map_json(const JsonSlot& json, DirectOutcome& outcome) {
  map_json(json, outcome.check);
  json.field("witness", outcome.witness);
}

static void map_json(const JsonSlot& json, FormalProof& proof) {
  json.field("theorem", proof.theorem);
  json.field("axioms", proof.axioms);
}

static void map_json(const JsonSlot& json, FormalFault& fault) {
  json.field("theorem", fault.theorem);
  json.field("cause", fault.cause);
}

static void map_json(const JsonSlot& json, CoqOutcome& outcome) {
  json.field("coq_version", outcome.version);
  json.field("proofs", outcome.proofs);
  json.field("faults", outcome.faults);
}

void map_json(const JsonSlot& json, VerifyOutcome& outcome) {
  if (json.is_read() && json.has("verdict")) {
    outcome = DirectOutcome();
  } else if (json.is_read() && json.has("coq_version")) {
    outcome = CoqOutcome();
  }
  std::visit([&](auto& found) { map_json(json, found); }, outcome);
}

static bool contradicts_its_evidence(const VerifiedClaim& claim) {
  const auto direct_check_is = [&](Standing standing) { return claim.evidence && claim.evidence->verdict == standing; };
  if (claim.tally.has_failed() || direct_check_is(Standing::refuted)) {
    return claim.verdict != Standing::refuted;
  }
  if (claim.tally.undecided > 0 || direct_check_is(Standing::undecided) || claim.formal_fault) {
    return claim.verdict != Standing::undecided;
  }
  return claim.verdict == Standing::refuted ||
         (claim.verdict == Standing::proved && !direct_check_is(Standing::proved) && !claim.formal);
}

static void map_json(const JsonSlot& json, VerifiedClaim& claim) {
  map_json(json, claim.text);
  json.field("kind", claim.kind);
  json.derived_field("origin", std::string(to_string(origin_of(claim))));
  json.field("verdict", claim.verdict);
  json.field("expected", claim.expected);
  map_json(json, claim.tally);
  json.omittable_field("evidence", claim.evidence);
  json.omittable_field("formal", claim.formal);
  json.omittable_field("formal_fault", claim.formal_fault);
  json.derived_field("least_slack", claim.tally.least_slack());
  json.field("seed", claim.seed);
  json.field("replay", claim.replay);
  if (json.is_read() && contradicts_its_evidence(claim)) {
    reject_as_inconsistent(json.member("verdict"), "the cases and the evidence say otherwise");
  }
}

static void map_json(const JsonSlot& json, FormalPlan& formal) {
  json.field("files", formal.files);
  json.field("changed_statements", formal.changed_statements);
}

static void map_proof_folder(const JsonSlot& json, std::optional<Source>& folder) {
  if (json.is_read() ? json.has("inputs") : folder.has_value()) {
    std::vector inputs{folder.value_or(Source())};
    json.field("inputs", inputs);
    if (inputs.size() != 1) {
      json.member("inputs").reject("one folder of proofs is needed here");
    }
    folder = inputs.front();
  }
}

static void map_json(const JsonSlot& json, VerifyPlan& plan) {
  map_json(json, static_cast<ResultHead&>(plan));
  json.field("seed", plan.seed);
  json.field("cases", plan.cases);
  if (json.is_read() && (plan.cases == 0 || plan.cases > kMostVerifyCases)) {
    json.member("cases").reject("no run has that many cases");
  }
  json.field("selection", plan.selection);
  json.field("filter", plan.use_filter);
  json.field("max_bits", plan.cap_bits);
  json.field("proof_size", plan.proof_size);
  if (json.is_read() && split(plan.proof_size, 'x').size() != 2) {
    json.member("proof_size").reject("a size such as 5x3 is needed here");
  }
  json.omittable_field("formal", plan.formal);
  map_proof_folder(json, plan.proof_folder);
}

void map_json(const JsonSlot& json, VerifyShardHead& head) {
  map_json(json, static_cast<VerifyPlan&>(head));
  json.newer_field("variant_cases", head.variant_cases);
  json.omittable_field("entries", head.entry_ids);
  if (json.is_read() && head.entry_ids && head.entry_ids->empty()) {
    json.member("entries").reject("a run checks at least one claim");
  }
}

void map_json(const JsonSlot& json, VerifyResult& result) {
  map_json(json, static_cast<VerifyPlan&>(result));
  json.omittable_field("coq_version", result.coq_version);
  json.field("claims", result.claims);
  if (json.is_read() && result.claims.empty()) {
    json.member("claims").reject("a run checks at least one claim");
  }
  for (VerifiedClaim& claim : result.claims) {
    claim.discount_foreign_theorem(result);  // Release 1.1 called such a claim proved.
  }
  json.omittable_field("illustrations", result.illustrations);
}

}  // namespace certmdp
