#include "certmdp/commands/check/check_report.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "certmdp/commands/check/set_sections.hpp"
#include "certmdp/commands/shared/report_parts.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

Cell outcome_cell(const ClaimResult& claim) {
  switch (claim.outcome) {
    case Outcome::by_enclosure: return {"holds", Tone::good};
    case Outcome::exact_tie: return {"holds, with an exact tie", Tone::good};
    case Outcome::by_slack_terms: return {"holds, by its slack terms", Tone::good};
    case Outcome::overlap_only:
      return {fmt::format("sides overlap at {} digits", claim.overlap_digits.value_or(0)), Tone::warning};
    case Outcome::not_applicable: return "does not apply";
    case Outcome::fails: return {"FAILS", Tone::bad};
    default: return {"undecided", Tone::bad};
  }
}

/// Whether the claim was left out for a reason that is given with the skipped sets.
bool is_skipped_with_sets(const ClaimResult& claim, const CheckResult& result) {
  return claim.outcome == Outcome::not_applicable &&
         std::ranges::count(result.skipped, claim.detail, &Named<std::string>::value) > 0;
}

/// Each reason stands once, with all that it stopped.
void add_skipped(Document& document, const CheckResult& result) {
  std::vector<std::string> reasons;
  for (const auto& [name, reason] : result.skipped) {
    if (std::ranges::count(reasons, reason) == 0) {
      reasons.push_back(reason);
    }
  }
  for (const std::string& reason : reasons) {
    std::vector<std::string> sets;
    for (const Named<std::string>& skipped : result.skipped) {
      if (skipped.value == reason) {
        sets.push_back(skipped.name);
      }
    }
    const auto claims = static_cast<std::size_t>(std::ranges::count(result.claims, reason, &ClaimResult::detail));
    document.paragraph(fmt::format("Not tried: {}{}, because {}.", set_list(sets),
                                   claims > 0 ? " and " + counted(claims, "claim") : "", reason));
  }
}

std::string claim_detail(const ClaimResult& claim) {
  if (claim.outcome > Outcome::overlap_only) {
    return claim.detail;
  }
  return claim.slack ? "slack " + *claim.slack : "";
}

void add_claims(Document& document, const CheckResult& result) {
  if (result.claims.empty()) {
    return;
  }
  std::vector<Row> rows;
  rows.reserve(result.claims.size());
  for (const ClaimResult& claim : result.claims) {
    const Cell name{claim.text.id, Tone::plain, claim.text.id};
    rows.push_back(is_skipped_with_sets(claim, result) ? Row{name, "not tried", "for the reason above"}
                                                       : Row{name, outcome_cell(claim), claim_detail(claim)});
  }
  document.heading("The claims on this model");
  document.table({"claim", "outcome", "detail"}, rows);
}

void add_statements(Document& document, const CheckResult& result) {
  if (!result.claims.empty()) {
    document.heading("The statements");
  }
  for (const ClaimResult& claim : result.claims) {
    document.heading(claim.text.id, 3, claim.text.id);
    document.paragraph(claim.text.statement);
    document.formula(claim.text.formula);
    document.facts({{"Source", claim.text.source},
                    {"Verdict", outcome_cell(claim).text},
                    {"Evidence", is_skipped_with_sets(claim, result) ? "" : claim.detail}});
    document.code(fmt::format("{} --claim {}", model_command(result.head), shell_quoted(claim.text.id)));
  }
}

}  // namespace

Document check_report(const CheckResult& result) {
  Document document("Robustness check of " + result.head.file_name());
  if (result.has_claim(Outcome::fails)) {
    document.verdict(Tone::bad, "A claim fails on this model: see the table of claims.");
  }
  if (result.sets.empty()) {
    document.paragraph(model_summary(result.head));
  } else {
    add_check_headline(document, result);
    add_unshifted_summary(document, result.head);
  }
  add_notices(document, result.head);
  for (const Named<SetResult>& set : result.sets) {
    add_set_section(document, set, result);
  }
  add_skipped(document, result);
  add_claims(document, result);
  document.end_summary();
  document.heading("How to read this");
  document.paragraph(
      "Every verdict comes from exact arithmetic or from intervals that contain the true values. Guarantees are "
      "rounded down, and the least ε and τ up. The slack says why a bound is loose: the Jensen term measures how "
      "uneven the perturbed reward flow is, the path term how much of the change in rates leaves the occupancy "
      "untouched, and the tilt how far the policy is from the one that this perturbation would hurt most.");
  add_statements(document, result);
  add_provenance(document, result.head);
  return document;
}

}  // namespace certmdp
