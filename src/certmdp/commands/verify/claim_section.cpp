#include "certmdp/commands/verify/claim_section.hpp"

#include <fmt/core.h>

#include <utility>
#include <vector>

#include "certmdp/commands/shared/report_parts.hpp"
#include "certmdp/commands/verify/proof_wording.hpp"
#include "certmdp/render/escape.hpp"
#include "certmdp/render/plot.hpp"
#include "certmdp/support/indices.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

/// "dense (34), sparse (33)"
std::string listed_counts(const std::vector<Named<std::size_t>>& counts) {
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [name, count] : counts) {
    parts.push_back(fmt::format("{} ({})", name, count_text(count)));
  }
  return joined(parts, ", ");
}

void add_overlap(std::vector<std::string>& parts, const CaseTally& tally) {
  if (const std::size_t count = tally.count(Outcome::overlap_only); count > 0) {
    parts.push_back(fmt::format("in {} an equality only overlaps, at {} digits or more", count_text(count),
                                tally.overlap_digits.value()));
  }
}

std::string how_decided(const CaseTally& tally) {
  std::vector<std::string> parts;
  for (const auto& [outcome, words] :
       {std::pair(Outcome::by_enclosure, "by enclosures that are apart"),
        std::pair(Outcome::exact_tie, "with a tie in exact arithmetic"),
        std::pair(Outcome::by_slack_terms, "by non-negative slack terms that enclose the direct slack"),
        std::pair(Outcome::fails, "false")}) {
    if (const std::size_t count = tally.count(outcome); count > 0) {
      parts.push_back(fmt::format("{} {}", count_text(count), words));
    }
  }
  add_overlap(parts, tally);
  return joined(parts, "; ");
}

std::string least_slack_text(const CaseTally& tally) {
  if (!tally.least_positive_slack) {
    return tally.least_slack().value_or("");
  }
  return fmt::format("{}{} (kind {})", tally.has_tie() ? "0; the least positive one is " : "",
                     tally.least_positive_slack->value, tally.least_positive_slack->family);
}

std::string unmet_text(const CaseTally& tally) {
  if (tally.hypothesis_unmet_by_reason.empty()) {
    return "none";
  }
  return fmt::format("{} more, not counted: {}", count_text(tally.hypothesis_unmet),
                     listed_counts(tally.hypothesis_unmet_by_reason));
}

std::string sizes_text(const CaseTally& tally) {
  if (!tally.sizes) {
    return "";
  }
  return fmt::format("up to {} and {}; {} had more than 6 states or 4 actions",
                     counted(tally.sizes->most_states, "state"), counted(tally.sizes->most_actions, "action"),
                     counted(tally.sizes->large_cases, "case"));
}

std::string witness_path(const VerifiedClaim& claim) { return "witnesses/" + slug(claim.text.id) + ".json"; }

std::string witness_text(const VerifiedClaim& claim) {
  if (!claim.tally.witness) {
    return "none";
  }
  const std::string& detail = claim.tally.witness->detail;
  return witness_path(claim) + (detail.empty() ? "" : ": " + detail);
}

Facts claim_facts(const VerifiedClaim& claim) {
  const CaseTally& tally = claim.tally;
  Facts facts{{"Source", claim.text.source}, {"Verdict", verdict_cell(claim).text}, {"Evidence", evidence_line(claim)}};
  const Facts formal = formal_facts(claim);
  facts.insert(facts.end(), formal.begin(), formal.end());
  if (claim.evidence) {
    // Beside a theorem of Coq, the certificate's limits must not be taken for the theorem's.
    const bool is_second_proof = claim.formal && claim.evidence->verdict == Standing::proved;
    for (const auto& [label, text] : claim.evidence->facts) {
      facts.emplace_back(is_second_proof ? label + " (certificate)" : label, text);
    }
  }
  if (tally.cases > 0) {
    facts.insert(facts.end(), {{"How decided", how_decided(tally)},
                               {"Sizes tried", sizes_text(tally)},
                               {"Cases by kind", listed_counts(tally.cases_by_family)},
                               {"Hypothesis not met", unmet_text(tally)},
                               {"Undecided", count_text(tally.undecided)},
                               {"Least slack", least_slack_text(tally)},
                               {"Seed", std::to_string(claim.seed)}});
  }
  facts.emplace_back("Witness", witness_text(claim));
  return facts;
}

void add_histogram(Document& document, const VerifiedClaim& claim) {
  const std::vector<std::size_t>& counts = claim.tally.slack_histogram;
  if (counts.empty() || claim.kind != EntryKind::claim) {
    return;
  }
  std::vector<std::string> bins;
  Bars bars{"cases", {}};
  for (const std::size_t bin : indices(counts.size())) {
    bins.emplace_back(kSlackBins.at(bin).label);
    bars.heights.push_back(static_cast<double>(counts[bin]));
  }
  document.figure("slack-" + claim.text.id, "The slack of " + claim.text.id + " over the random cases.",
                  bar_plot("slack, up to the value shown", "cases", bins, {bars}));
}

}  // namespace

Cell verdict_cell(const VerifiedClaim& claim) {
  const std::string verdict(to_string(claim.verdict));
  if (claim.verdict != claim.expected) {
    return {fmt::format("{} (expected: {})", verdict, to_string(claim.expected)), Tone::bad};
  }
  if (claim.formal_fault || claim.is_theorem_foreign) {
    return {verdict + " (not by Coq)", Tone::bad};
  }
  if (claim.kind == EntryKind::statistical) {
    return {verdict + " (statistical)", Tone::good};
  }
  return {verdict, claim.verdict == Standing::refuted ? Tone::warning : Tone::good};
}

std::string evidence_line(const VerifiedClaim& claim) {
  const CaseTally& tally = claim.tally;
  std::vector<std::string> parts;
  if (claim.formal || claim.formal_fault) {
    parts.push_back(formal_summary(claim));
  }
  if (claim.evidence) {
    parts.push_back(claim.evidence->summary);
  }
  if (tally.has_failed()) {
    const ClaimWitness& witness = tally.witness.value();
    parts.push_back(fmt::format("false at case {}; shrunk to {} and {}", count_text(tally.cases),
                                counted(witness.states, "state"), counted(witness.actions, "action")));
  } else if (tally.cases > 0 || parts.empty()) {
    parts.push_back(fmt::format("{}, {} undecided", counted(tally.cases, "case"), count_text(tally.undecided)));
  }
  add_overlap(parts, tally);
  return joined(parts, "; ");
}

void add_claim_section(Document& document, const VerifiedClaim& claim) {
  document.heading(claim.text.id, 3, claim.text.id);
  document.paragraph(claim.text.statement);
  document.formula(claim.text.formula);
  document.facts(claim_facts(claim));
  std::string replay = claim.replay;
  if (const std::optional<ClaimWitness>& witness = claim.tally.witness) {
    document.attach(witness_path(claim), witness->case_file.text);
    constexpr std::size_t kLongestShown = 2000;
    const std::string line = case_line(*witness);
    document.code(line.size() <= kLongestShown ? line : "");
    replay += fmt::format("\ncertmdp check {} --claim {}", witness_path(claim), shell_quoted(claim.text.id));
  }
  add_histogram(document, claim);
  document.code(replay);
}

}  // namespace certmdp
