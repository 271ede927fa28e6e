#include "certmdp/commands/verify/verify_report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "certmdp/commands/shared/report_parts.hpp"
#include "certmdp/commands/verify/claim_section.hpp"
#include "certmdp/commands/verify/notation.hpp"
#include "certmdp/commands/verify/paper_outline.hpp"
#include "certmdp/commands/verify/paper_summary.hpp"
#include "certmdp/commands/verify/proof_wording.hpp"
#include "certmdp/render/junit.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

enum class Section { statements, errata, proof_steps, ours, cautions, self_tests, variants };

struct SectionText {
  Section section;
  const char* title;
  const char* meaning;
};

constexpr std::array<SectionText, 7> kSections{{
    {Section::statements, "The paper's statements", ""},
    {Section::errata, "Errata",
     "Each is false as printed, on an exact witness, and is followed by what is true in its place."},
    {Section::proof_steps, "Steps of the paper's proofs", "Calculations from the proofs, done again symbolically."},
    {Section::ours, "Our own results",
     "The paper does not state these. They follow from its set-up, or say how tight its bounds are."},
    {Section::cautions, "Cautions",
     "Readings that are tempting and false, each followed by what is true. The paper does not claim them, and they do "
     "not count against it."},
    {Section::self_tests, "Self-tests",
     "Checks of this program: writing a model differently must not change its quantities, and simulations must agree "
     "with its enclosures. "
     "The simulations are statistical, and each states its false-alarm rate."},
    {Section::variants, "Planted variants",
     "False versions of the claims, planted to show that the random cases catch a false theorem. Each should be "
     "refuted."},
}};

Section section_of(const VerifiedClaim& claim) {
  const Origin origin = origin_of(claim);
  if (origin == Origin::caution) {
    return Section::cautions;
  }
  switch (claim.kind) {
    case EntryKind::erratum:
    case EntryKind::correction: return Section::errata;
    case EntryKind::proof_step: return Section::proof_steps;
    case EntryKind::wrong_variant: return Section::variants;
    case EntryKind::invariance:
    case EntryKind::statistical: return Section::self_tests;
    default: return origin == Origin::paper ? Section::statements : Section::ours;
  }
}

using ClaimList = std::vector<const VerifiedClaim*>;

template <typename Chosen>
ClaimList claims_where(const VerifyResult& result, Chosen is_chosen) {
  ClaimList found;
  for (const VerifiedClaim& claim : result.claims) {
    if (is_chosen(claim)) {
      found.push_back(&claim);
    }
  }
  return found;
}

ClaimList claims_of(const VerifyResult& result, EntryKind kind) {
  return claims_where(result, [&](const VerifiedClaim& claim) { return claim.kind == kind; });
}

ClaimList claims_in(const VerifyResult& result, Section section) {
  return claims_where(result, [&](const VerifiedClaim& claim) { return section_of(claim) == section; });
}

std::size_t count_verdict(const ClaimList& claims, Standing verdict) {
  return static_cast<std::size_t>(std::ranges::count(claims, verdict, &VerifiedClaim::verdict));
}

void add_overall_verdict(Document& document, const VerifyResult& result) {
  std::vector<std::string> surprises = formal_fault_texts(result);
  for (const VerifiedClaim& claim : result.claims) {
    const bool only_lacks_coq =
        (claim.formal_fault || claim.is_theorem_foreign) && claim.verdict == Standing::undecided;
    if (claim.verdict != claim.expected && !only_lacks_coq) {
      surprises.push_back(fmt::format("{} is {}", claim.text.id, to_string(claim.verdict)));
    }
  }
  if (!surprises.empty()) {
    document.verdict(Tone::bad, fmt::format("Not as expected: {}.", joined(surprises, "; ")));
    return;
  }
  std::string text = fmt::format("Every verdict is as expected ({}).", counted(result.claims.size(), "check"));
  if (result.selection.empty()) {
    add_paper_findings(document, result);
    document.paragraph(text + " They include our own results, cautions and tests of this program.");
    return;
  }
  if (const ClaimList claims = claims_of(result, EntryKind::claim); !claims.empty()) {
    text += fmt::format(" Of {}, {}, and {} tested with no counterexample.", counted(claims.size(), "claim"),
                        proved_counts_text(result), count_verdict(claims, Standing::tested));
  }
  const ClaimList refuted = claims_of(result, EntryKind::erratum);
  const auto cautions = static_cast<std::size_t>(
      std::ranges::count(refuted, Origin::caution, [](const VerifiedClaim* claim) { return origin_of(*claim); }));
  if (refuted.size() > cautions) {
    text += fmt::format(" Wrong as printed: {}.", counted(refuted.size() - cautions, "statement"));
  }
  if (cautions > 0) {
    text += fmt::format(" False, and not claimed by the paper: {}.", counted(cautions, "tempting reading"));
  }
  if (const ClaimList variants = claims_of(result, EntryKind::wrong_variant); !variants.empty()) {
    text += fmt::format(" Caught: {} planted on purpose.", counted(variants.size(), "false variant"));
  }
  document.verdict(Tone::good, text);
}

void add_summary(Document& document, const VerifyResult& result) {
  add_overall_verdict(document, result);
  for (const std::string& note : proof_notes(result)) {
    document.paragraph(note);
  }
}

Row summary_row(const VerifiedClaim& claim) {
  return {{claim.text.id, Tone::plain, claim.text.id}, verdict_cell(claim), evidence_line(claim)};
}

/// "8 tested", or "49 refuted"
std::string verdict_counts(const ClaimList& claims) {
  std::vector<std::string> parts;
  for (const Standing verdict : {Standing::proved, Standing::tested, Standing::refuted, Standing::undecided}) {
    if (const std::size_t count = count_verdict(claims, verdict); count > 0) {
      parts.push_back(fmt::format("{} {}", count, to_string(verdict)));
    }
  }
  return joined(parts, ", ");
}

void add_claim_table(Document& document, const ClaimList& claims) {
  std::vector<Row> rows;
  rows.reserve(claims.size());
  for (const VerifiedClaim* claim : claims) {
    rows.push_back(summary_row(*claim));
  }
  if (!rows.empty()) {
    document.table({"claim", "verdict", "evidence"}, rows);
  }
}

void add_verdict_meanings(Document& document, const VerifyResult& result) {
  document.heading("What the verdicts mean");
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
                     verdict_cell(claim).text, evidence_line(claim) + "\n" + claim.replay});
  }
  return to_junit("certmdp verify", cases);
}

}  // namespace

Document verify_report(const VerifyResult& result) {
  Document document(
      "Validation report: Entropy Regularization Improves Policy Robustness in Continuous-Time Reinforcement Learning");
  add_summary(document, result);
  add_paper_table(document, result);
  add_verdict_meanings(document, result);
  for (const SectionText& text : kSections) {
    const ClaimList claims = claims_in(result, text.section);
    if (claims.empty() || text.section == Section::statements) {
      continue;
    }
    document.heading(text.title);
    document.paragraph(text.meaning);
    add_claim_table(document, claims);
    if (text.section == Section::errata && result.selection.empty()) {
      add_slips(document);
    }
  }
  if (result.illustrations) {
    document.append(*result.illustrations);
  }
  add_notation(document);
  for (const SectionText& text : kSections) {
    const ClaimList claims = claims_in(result, text.section);
    if (!claims.empty()) {
      document.heading(std::string(text.title) + ", one by one");
    }
    for (const VerifiedClaim* claim : claims) {
      add_claim_section(document, *claim);
    }
  }
  add_proof_files(document, result);
  add_provenance(document, result, result.seed);
  document.attach("junit.xml", junit_of(result));
  return document;
}

std::string verify_lines(const VerifyResult& result, bool lists_every_check) {
  Document document;
  if (lists_every_check || !result.selection.empty()) {
    add_claim_table(document, claims_where(result, [](const VerifiedClaim&) { return true; }));
  } else {
    add_short_paper_table(document, result);
    Facts folded;
    for (const SectionText& text : kSections) {
      const ClaimList claims = claims_in(result, text.section);
      if (!claims.empty() && text.section != Section::statements && text.section != Section::errata) {
        folded.emplace_back(text.title, verdict_counts(claims));
      }
    }
    document.facts(folded);
    document.paragraph("--verbose lists every check by its id.");
    add_claim_table(document, claims_where(result, [](const VerifiedClaim& claim) { return !claim.is_as_expected(); }));
  }
  add_summary(document, result);
  return to_terminal(document);
}

}  // namespace certmdp
