#include "certmdp/commands/verify/verify_report.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "certmdp/commands/shared/report_parts.hpp"
#include "certmdp/commands/verify/claim_section.hpp"
#include "certmdp/render/junit.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

struct Kind {
  const char* key;
  const char* title;
  const char* meaning;
};

constexpr std::array<Kind, 7> kKinds{{
    {"claim", "The paper's claims", "Its bounds, its monotonicity and limit results, and the lemmas under them."},
    {"erratum", "Errata and misreadings",
     "Statements that are printed wrongly or are easy to misread. Each should be refuted by an exact witness."},
    {"correction", "Corrected statements", "What is true in place of each erratum."},
    {"proof_step", "Steps of the paper's proofs", "Calculations from the proofs, done again symbolically."},
    {"invariance", "Invariances",
     "Checks of this program: writing a model differently must not change its quantities."},
    {"statistical", "Statistical checks",
     "Simulations against the enclosures. They are statistical, and each states its false-alarm rate."},
    {"wrong_variant", "Wrong variants",
     "Plausible but false versions of the claims, planted to show that the random cases catch a false theorem. Each "
     "should be refuted."},
}};

template <typename Predicate>
std::vector<const Json*> claims_where(const Json& result, Predicate predicate) {
  std::vector<const Json*> found;
  for (const Json& claim : result.at("claims")) {
    if (predicate(claim)) {
      found.push_back(&claim);
    }
  }
  return found;
}

std::vector<const Json*> claims_of(const Json& result, const Kind& kind) {
  return claims_where(result, [&](const Json& claim) { return claim.at("kind") == kind.key; });
}

std::size_t count_verdict(const std::vector<const Json*>& claims, const char* verdict) {
  return static_cast<std::size_t>(
      std::ranges::count_if(claims, [&](const Json* claim) { return claim->at("verdict") == verdict; }));
}

std::pair<Tone, std::string> overall_verdict(const Json& result) {
  std::vector<std::string> surprises;
  for (const Json* claim :
       claims_where(result, [](const Json& each) { return each.at("verdict") != each.at("expected"); })) {
    surprises.push_back(
        fmt::format("{} is {}", claim->at("id").get<std::string>(), claim->at("verdict").get<std::string>()));
  }
  if (!surprises.empty()) {
    return {Tone::bad, fmt::format("Not as expected: {}.", joined(surprises, "; "))};
  }
  const auto claims = claims_of(result, kKinds[0]);
  const auto errata = claims_of(result, kKinds[1]);
  const auto variants = claims_of(result, kKinds.back());
  std::string text = fmt::format("Every verdict is as expected ({}).", counted(result.at("claims").size(), "check"));
  if (!claims.empty()) {
    text +=
        fmt::format(" Of {} from the paper, {} proved at the sizes stated, and {} tested with no counterexample.",
                    counted(claims.size(), "claim"), count_verdict(claims, "proved"), count_verdict(claims, "tested"));
  }
  if (!errata.empty()) {
    text += fmt::format(" Refuted by a witness: {} printed wrongly or easy to misread.",
                        counted(errata.size(), "statement"));
  }
  if (!variants.empty()) {
    text += fmt::format(" Caught: {} planted on purpose.", counted(variants.size(), "false variant"));
  }
  return {Tone::good, text};
}

Row summary_row(const Json& claim) {
  return {{claim.at("id"), Tone::plain, claim.at("id")}, verdict_cell(claim), evidence_line(claim)};
}

void add_overview(Document& document, const Json& result) {
  std::vector<Row> rows;
  for (const Kind& kind : kKinds) {
    if (const auto claims = claims_of(result, kind); !claims.empty()) {
      Row& row = rows.emplace_back(Row{kind.title});
      for (const char* verdict : {"proved", "tested", "refuted", "undecided"}) {
        const std::size_t count = count_verdict(claims, verdict);
        row.emplace_back(count > 0 ? std::to_string(count) : "–");
      }
    }
  }
  document.table({"", "proved", "tested", "refuted", "undecided"}, rows);
  document.facts({{"proved", "An identity was checked symbolically, for all parameter values, at the sizes stated."},
                  {"tested",
                   "Rigorously true on every case tried. That is evidence, not proof. An equality whose sides were "
                   "only found to overlap says so."},
                  {"refuted", "False on a witness, in exact or interval arithmetic."},
                  {"undecided", "Neither shown nor refuted. It never counts as true."}});
}

std::string junit_of(const Json& result) {
  std::vector<JunitCase> cases;
  for (const Json& claim : result.at("claims")) {
    const auto fault = claim.at("verdict") == "undecided" ? JunitCase::Status::error : JunitCase::Status::failed;
    cases.push_back({"certmdp." + claim.at("kind").get<std::string>(), claim.at("id"),
                     claim.at("verdict") == claim.at("expected") ? JunitCase::Status::passed : fault,
                     verdict_cell(claim).text, evidence_line(claim) + "\n" + claim.at("replay").get<std::string>()});
  }
  return to_junit("certmdp verify", cases);
}

}  // namespace

Document verify_report(const Json& result) {
  Document document("Validation report: entropy regularization and robustness in continuous time");
  const auto [tone, text] = overall_verdict(result);
  document.verdict(tone, text);
  add_overview(document, result);
  for (const Kind& kind : kKinds) {
    std::vector<Row> rows;
    std::ranges::transform(claims_of(result, kind), std::back_inserter(rows),
                           [](const Json* claim) { return summary_row(*claim); });
    if (!rows.empty()) {
      document.heading(kind.title);
      document.paragraph(kind.meaning);
      document.table({"claim", "verdict", "evidence"}, rows);
    }
  }
  document.append(result.value("illustrations", Json::array()));
  for (const Kind& kind : kKinds) {
    const auto claims = claims_of(result, kind);
    if (!claims.empty()) {
      document.heading(std::string(kind.title) + ", one by one");
    }
    for (const Json* claim : claims) {
      add_claim_section(document, *claim);
    }
  }
  add_provenance(document, result);
  document.attach("junit.xml", junit_of(result));
  return document;
}

std::string verify_lines(const Json& result) {
  std::vector<Row> rows;
  for (const Json& claim : result.at("claims")) {
    rows.push_back(summary_row(claim));
  }
  Document document;
  document.table({"claim", "verdict", "evidence"}, rows);
  const auto [tone, text] = overall_verdict(result);
  document.verdict(tone, text);
  return to_terminal(document);
}

}  // namespace certmdp
