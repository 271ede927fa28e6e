#include "certmdp/commands/verify/paper_summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "certmdp/commands/shared/exhibits.hpp"
#include "certmdp/commands/shared/report_parts.hpp"
#include "certmdp/commands/verify/claim_section.hpp"
#include "certmdp/commands/verify/paper_outline.hpp"
#include "certmdp/commands/verify/proof_wording.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

/// The weakest evidence among some claims that all came out as expected.
struct SharedEvidence {
  bool by_coq = true;
  bool by_certificate = true;
  std::size_t cases = std::numeric_limits<std::size_t>::max();
  std::size_t states = std::numeric_limits<std::size_t>::max();

  SharedEvidence(const VerifyResult& result, std::initializer_list<std::string_view> ids) {
    for (const std::string_view id : ids) {
      const VerifiedClaim* const claim = find_claim(result, id);
      by_coq = by_coq && claim != nullptr && claim->formal;
      by_certificate =
          by_certificate && claim != nullptr && claim->evidence && claim->evidence->verdict == Standing::proved;
      cases = std::min(cases, claim != nullptr ? claim->tally.cases : 0);
      states = std::min(states, claim != nullptr && claim->tally.sizes ? claim->tally.sizes->most_states : 0);
    }
  }

  [[nodiscard]] std::string text(const VerifyPlan& plan) const {
    if (by_coq) {
      return "are proved for every finite model, and Coq checked the proofs in this run";
    }
    const std::string tested = fmt::format("held on {} each{}", counted(cases, "random case"),
                                           states > 0 ? ", with up to " + counted(states, "state") : "");
    if (by_certificate) {
      return fmt::format("are proved for models of {}, and {}", reach_of_certificates(plan), tested);
    }
    return tested + ", which is a test and not a proof";
  }
};

Cell paper_verdict(const VerifiedClaim& claim, const VerifyPlan& plan) {
  Cell cell = verdict_cell(claim);
  if (claim.is_as_expected() && claim.verdict == Standing::proved) {
    const std::vector<std::string> size = split(plan.proof_size, 'x');
    cell.text = claim.formal ? "proved by Coq" : fmt::format("proved up to {} × {}", size.at(0), size.at(1));
  }
  return cell;
}

const Cell kNotChecked("not checked");

/// Nothing for a statement that a run of some claims did not select.
std::optional<Row> statement_row(const PaperStatement& statement, const VerifyResult& result) {
  const std::string label(statement.label);
  const std::string says(statement.says);
  if (const VerifiedClaim* const claim = find_claim(result, statement.id)) {
    return Row{{label, Tone::plain, claim->text.id}, says, paper_verdict(*claim, result), evidence_line(*claim)};
  }
  if (!result.selection.empty()) {
    return std::nullopt;
  }
  return Row{label, says, kNotChecked,
             statement.id.empty() ? std::string(statement.note) : "The release that made this run did not check it."};
}

Row exhibit_row(const Exhibit& exhibit) {
  return {std::string(exhibit.label), std::string(exhibit.subject), kNotChecked,
          exhibit.parts.empty() ? std::string(exhibit.left_out)
                                : "An experiment. Parts: " + joined(split(exhibit.parts, ','), ", ")};
}

}  // namespace

void add_paper_findings(Document& document, const VerifyResult& result) {
  const SharedEvidence bounds(
      result, {"reward-bound", "global-bound", "local-bound", "uniform-bound", "global-monotone", "local-monotone"});
  const SharedEvidence limits(result, {"global-limit-zero", "local-limit-zero", "global-limit-infinity",
                                       "local-limit-infinity", "discrete-degeneracy"});
  document.verdict(
      Tone::good,
      fmt::format(
          "The paper's main theorems hold{}. Its four lower bounds (Theorems 3.1, 3.2 and 3.6, Proposition B.1) "
          "and the growth of its robust sets with τ (Propositions 3.4 and 3.8) {}. The sets' limits in τ, but "
          "for one boundary, and the discrete-time degeneracy (Example 3.7), which needs a start that can be "
          "left, {}.",
          bounds.by_coq ? "" : " on every model that was checked", bounds.text(result),
          bounds.by_coq && limits.by_coq ? "are proved in the same way" : limits.text(result)));
  std::vector<std::string> errata;
  for (const PaperStatement& statement : paper_statements()) {
    const VerifiedClaim* const claim = find_claim(result, statement.id);
    if (claim != nullptr && claim->verdict == Standing::refuted) {
      errata.emplace_back(statement.note);
    }
  }
  document.paragraph(fmt::format("Wrong as printed, each on an exact witness, and none needed for the bounds: {}.",
                                 joined(errata, "; ")));
}

void add_paper_table(Document& document, const VerifyResult& result) {
  std::vector<Row> rows;
  for (const std::string_view place : paper_places()) {
    for (const PaperStatement& statement : paper_statements()) {
      if (const std::optional<Row> row = statement.place == place ? statement_row(statement, result) : std::nullopt) {
        rows.push_back(*row);
      }
    }
    for (const Exhibit& exhibit : paper_exhibits()) {
      if (exhibit.place == place && result.selection.empty()) {
        rows.push_back(exhibit_row(exhibit));
      }
    }
  }
  if (rows.empty()) {
    return;
  }
  document.heading("The paper, in its own order");
  if (result.selection.empty()) {
    document.paragraph(
        "This run checks statements, and no experiment. The command certmdp reproduce computes the figures and tables "
        "again and gives each a verdict; their rows name its parts.");
  }
  document.table({"in the paper", "what it says or shows", "verdict", "evidence"}, rows);
}

void add_short_paper_table(Document& document, const VerifyResult& result) {
  std::vector<Row> rows;
  for (const PaperStatement& statement : paper_statements()) {
    if (std::optional<Row> row = statement_row(statement, result)) {
      row->pop_back();
      rows.push_back(std::move(*row));
    }
  }
  rows.push_back({"Figures, tables", "experiments, which certmdp reproduce judges", kNotChecked});
  document.table({"in the paper", "what it says", "verdict"}, rows);
}

void add_slips(Document& document) {
  document.paragraph("These slips were found by reading, and need no witness.");
  document.facts(
      {{"Appendix C", "Its first formula for the perturbed occupancy has the baseline's generator."},
       {"Figure 9", "Its caption says that τ ≥ 0.1 degrades the worst case. Table 4 has a gain of 1.55 % at τ = 1."},
       {"Appendix E.9",
        "It says that Example 3.7 shows a degeneracy in the number of actions. That example has no "
        "actions, and is about the number of steps."}});
}

}  // namespace certmdp
