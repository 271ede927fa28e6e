#include "certmdp/commands/verify/verify_report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "certmdp/commands/shared/report_parts.hpp"
#include "certmdp/commands/verify/claim_section.hpp"
#include "certmdp/commands/verify/proof_wording.hpp"
#include "certmdp/render/junit.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

struct KindSection {
  EntryKind kind;
  const char* title;
  const char* meaning;
};

constexpr std::array<KindSection, 8> kKindSections{{
    {EntryKind::claim, "The paper's claims",
     "Its bounds, its monotonicity and limit results, and the lemmas under them."},
    {EntryKind::foundation, "Foundations", "The objects that the theorems speak of exist, and are unique."},
    {EntryKind::erratum, "Errata and misreadings",
     "Statements that are printed wrongly or are easy to misread. Each should be refuted by an exact witness."},
    {EntryKind::correction, "Corrected statements", "What is true in place of each erratum."},
    {EntryKind::proof_step, "Steps of the paper's proofs", "Calculations from the proofs, done again symbolically."},
    {EntryKind::invariance, "Invariances",
     "Checks of this program: writing a model differently must not change its quantities."},
    {EntryKind::statistical, "Statistical checks",
     "Simulations against the enclosures. They are statistical, and each states its false-alarm rate."},
    {EntryKind::wrong_variant, "Wrong variants",
     "Plausible but false versions of the claims, planted to show that the random cases catch a false theorem. Each "
     "should be refuted."},
}};

using ClaimList = std::vector<const VerifiedClaim*>;

ClaimList claims_of(const VerifyResult& result, EntryKind kind) {
  ClaimList found;
  for (const VerifiedClaim& claim : result.claims) {
    if (claim.kind == kind) {
      found.push_back(&claim);
    }
  }
  return found;
}

std::size_t count_verdict(const ClaimList& claims, Standing verdict) {
  return static_cast<std::size_t>(std::ranges::count(claims, verdict, &VerifiedClaim::verdict));
}

void add_overall_verdict(Document& document, const VerifyResult& result) {
  std::vector<std::string> surprises = formal_fault_texts(result);
  for (const VerifiedClaim& claim : result.claims) {
    const bool only_lacks_coq = claim.formal_fault && claim.verdict == Standing::undecided;
    if (claim.verdict != claim.expected && !only_lacks_coq) {
      surprises.push_back(fmt::format("{} is {}", claim.text.id, to_string(claim.verdict)));
    }
  }
  if (!surprises.empty()) {
    document.verdict(Tone::bad, fmt::format("Not as expected: {}.", joined(surprises, "; ")));
    return;
  }
  std::string text = fmt::format("Every verdict is as expected ({}).", counted(result.claims.size(), "check"));
  if (const ClaimList claims = claims_of(result, EntryKind::claim); !claims.empty()) {
    text += fmt::format(" Of {}, {}, and {} tested with no counterexample.", counted(claims.size(), "claim"),
                        proved_counts_text(result), count_verdict(claims, Standing::tested));
  }
  if (const ClaimList errata = claims_of(result, EntryKind::erratum); !errata.empty()) {
    text += fmt::format(" Refuted by a witness: {} printed wrongly or easy to misread.",
                        counted(errata.size(), "statement"));
  }
  if (const ClaimList variants = claims_of(result, EntryKind::wrong_variant); !variants.empty()) {
    text += fmt::format(" Caught: {} planted on purpose.", counted(variants.size(), "false variant"));
  }
  document.verdict(has_changed_statements(result) ? Tone::warning : Tone::good, text);
}

void add_summary(Document& document, const VerifyResult& result) {
  add_overall_verdict(document, result);
  for (const std::string& note : proof_notes(result)) {
    document.paragraph(note);
  }
}

Row summary_row(const VerifiedClaim& claim, const VerifyPlan& plan) {
  return {{claim.text.id, Tone::plain, claim.text.id}, verdict_cell(claim), evidence_line(claim, plan)};
}

void add_overview(Document& document, const VerifyResult& result) {
  std::vector<Row> rows;
  for (const KindSection& section : kKindSections) {
    if (const ClaimList claims = claims_of(result, section.kind); !claims.empty()) {
      Row& row = rows.emplace_back(Row{section.title});
      for (const Standing verdict : {Standing::proved, Standing::tested, Standing::refuted, Standing::undecided}) {
        const std::size_t count = count_verdict(claims, verdict);
        row.emplace_back(count > 0 ? std::to_string(count) : "–");
      }
    }
  }
  document.table({"", "proved", "tested", "refuted", "undecided"}, rows);
  document.facts({{"proved", meaning_of_proved(result)},
                  {"tested",
                   "Rigorously true on every case tried. That is evidence, not proof. An equality whose sides were "
                   "only found to overlap says so."},
                  {"refuted", "False on a witness, in exact or interval arithmetic."},
                  {"undecided", "Neither shown nor refuted. It never counts as true."}});
}

JunitCase::Status junit_status(const VerifiedClaim& claim) {
  if (claim.is_as_expected()) {
    return JunitCase::Status::passed;
  }
  return claim.is_failure() ? JunitCase::Status::failed : JunitCase::Status::error;
}

std::string junit_of(const VerifyResult& result) {
  std::vector<JunitCase> cases;
  cases.reserve(result.claims.size());
  for (const VerifiedClaim& claim : result.claims) {
    cases.push_back({fmt::format("certmdp.{}", to_string(claim.kind)), claim.text.id, junit_status(claim),
                     verdict_cell(claim).text, evidence_line(claim, result) + "\n" + claim.replay});
  }
  return to_junit("certmdp verify", cases);
}

}  // namespace

Document verify_report(const VerifyResult& result) {
  Document document("Validation report: entropy regularization and robustness in continuous time");
  add_summary(document, result);
  add_overview(document, result);
  for (const KindSection& section : kKindSections) {
    std::vector<Row> rows;
    for (const VerifiedClaim* claim : claims_of(result, section.kind)) {
      rows.push_back(summary_row(*claim, result));
    }
    if (!rows.empty()) {
      document.heading(section.title);
      document.paragraph(section.meaning);
      document.table({"claim", "verdict", "evidence"}, rows);
    }
  }
  if (result.illustrations) {
    document.append(*result.illustrations);
  }
  for (const KindSection& section : kKindSections) {
    const ClaimList claims = claims_of(result, section.kind);
    if (!claims.empty()) {
      document.heading(std::string(section.title) + ", one by one");
    }
    for (const VerifiedClaim* claim : claims) {
      add_claim_section(document, *claim, result);
    }
  }
  add_proof_files(document, result);
  add_provenance(document, result, result.seed);
  document.attach("junit.xml", junit_of(result));
  return document;
}

std::string verify_lines(const VerifyResult& result) {
  std::vector<Row> rows;
  rows.reserve(result.claims.size());
  for (const VerifiedClaim& claim : result.claims) {
    rows.push_back(summary_row(claim, result));
  }
  Document document;
  document.table({"claim", "verdict", "evidence"}, rows);
  add_summary(document, result);
  return to_terminal(document);
}

}  // namespace certmdp
