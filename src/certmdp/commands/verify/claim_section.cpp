#include "certmdp/commands/verify/claim_section.hpp"

#include <fmt/core.h>

#include "certmdp/commands/shared/report_parts.hpp"
#include "certmdp/render/escape.hpp"
#include "certmdp/render/plot.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

std::size_t outcome_count(const Json& claim, const char* outcome) { return claim.at("outcomes").value(outcome, 0U); }

/// "dense (34), sparse (33)"
std::string listed_counts(const Json& counts) {
  std::vector<std::string> parts;
  for (const auto& entry : counts.items()) {
    parts.push_back(fmt::format("{} ({})", entry.key(), count_text(entry.value())));
  }
  return joined(parts, ", ");
}

std::string overlap_text(const Json& claim) {
  const std::size_t count = outcome_count(claim, "overlap_only");
  return count == 0 ? ""
                    : fmt::format("in {} an equality only overlaps, at {} digits or more", count_text(count),
                                  claim.at("overlap_digits").dump());
}

std::string how_decided(const Json& claim) {
  std::vector<std::string> parts;
  for (const auto& [outcome, words] :
       {std::pair("by_enclosure", "by enclosures that are apart"),
        std::pair("exact_tie", "with a tie in exact arithmetic"),
        std::pair("by_slack_terms", "by non-negative slack terms that enclose the direct slack"),
        std::pair("fails", "false")}) {
    if (const std::size_t count = outcome_count(claim, outcome); count > 0) {
      parts.push_back(fmt::format("{} {}", count_text(count), words));
    }
  }
  if (const std::string overlap = overlap_text(claim); !overlap.empty()) {
    parts.push_back(overlap);
  }
  return joined(parts, "; ");
}

std::string least_slack_text(const Json& claim) {
  const Json& positive = claim.at("least_positive_slack");
  if (claim.at("least_slack").is_null()) {
    return "";
  }
  std::string least = claim.at("least_slack");
  if (positive.is_null()) {
    return least;
  }
  return fmt::format("{}{} (family {})", least == positive.at("value") ? "" : least + "; the least positive one is ",
                     positive.at("value").get<std::string>(), positive.at("family").get<std::string>());
}

void add_histogram(Document& document, const Json& claim) {
  std::vector<std::string> bins;
  Bars bars{"cases", {}};
  for (const auto& bin : claim.at("slack_histogram").items()) {
    bins.push_back(bin.key());
    bars.heights.push_back(bin.value());
  }
  if (!bins.empty() && claim.at("kind") == "claim") {
    const std::string id = claim.at("id");
    document.figure("slack-" + id, "The slack of " + id + " over the random cases.",
                    bar_plot("slack, up to the value shown", "cases", bins, {bars}));
  }
}

}  // namespace

Cell verdict_cell(const Json& claim) {
  const std::string verdict = claim.at("verdict");
  if (verdict != claim.at("expected")) {
    return {fmt::format("{} (expected: {})", verdict, claim.at("expected").get<std::string>()), Tone::bad};
  }
  if (claim.at("kind") == "statistical") {
    return {verdict + " (statistical)", Tone::good};
  }
  return {verdict, verdict == "refuted" ? Tone::warning : Tone::good};
}

std::string evidence_line(const Json& claim) {
  std::vector<std::string> parts;
  if (claim.contains("evidence")) {
    parts.push_back(claim.at("evidence").at("summary"));
  }
  const std::size_t cases = claim.at("cases");
  if (outcome_count(claim, "fails") > 0) {
    const Json& witness = claim.at("witness");
    parts.push_back(fmt::format("false at case {}; shrunk to {} and {}", count_text(cases),
                                counted(witness.at("states"), "state"), counted(witness.at("actions"), "action")));
  } else if (cases > 0 || parts.empty()) {
    parts.push_back(fmt::format("{}, {} undecided", counted(cases, "case"), count_text(claim.at("undecided"))));
  }
  if (const std::string overlap = overlap_text(claim); !overlap.empty()) {
    parts.push_back(overlap);
  }
  return joined(parts, "; ");
}

void add_claim_section(Document& document, const Json& claim) {
  const std::string id = claim.at("id");
  const bool is_sampled = claim.at("cases") > 0;
  document.heading(id, 3, id);
  document.paragraph(claim.at("statement"));
  document.formula(claim.at("formula"));
  Facts facts{
      {"Source", claim.at("source")}, {"Verdict", verdict_cell(claim).text}, {"Evidence", evidence_line(claim)}};
  if (claim.contains("evidence")) {
    for (const Json& fact : claim.at("evidence").at("facts")) {
      facts.emplace_back(fact.at(0), fact.at(1));
    }
  }
  if (is_sampled) {
    const std::string unmet = listed_counts(claim.at("hypothesis_unmet_by_reason"));
    facts.insert(facts.end(),
                 {{"How decided", how_decided(claim)},
                  {"Cases by family", listed_counts(claim.at("cases_by_family"))},
                  {"Hypothesis not met", unmet.empty() ? "none"
                                                       : fmt::format("{} more, not counted: {}",
                                                                     count_text(claim.at("hypothesis_unmet")), unmet)},
                  {"Undecided", count_text(claim.at("undecided"))},
                  {"Least slack", least_slack_text(claim)},
                  {"Seed", claim.at("seed").dump()}});
  }
  std::string replay = claim.at("replay");
  const Json& witness = claim.at("witness");
  const std::string file = "witnesses/" + slug(id) + ".json";
  facts.emplace_back("Witness", witness.is_null()
                                    ? "none"
                                    : fmt::format("{}{}{}", file, witness.value("detail", "").empty() ? "" : ": ",
                                                  witness.value("detail", "")));
  document.facts(facts);
  if (!witness.is_null()) {
    document.attach(file, to_text(witness.at("case")));
    document.code(to_line(witness.at("case")));
    replay += fmt::format("\ncertmdp check {} --claim {}", file, shell_quoted(id));
  }
  add_histogram(document, claim);
  document.code(replay);
}

}  // namespace certmdp
