#include "certmdp/report/falsify_report.hpp"

#include <fmt/core.h>

#include "certmdp/report/parts.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

std::string witness_value_text(const Json& enclosure) {
  constexpr long kDigits = 15;
  return enclosure.is_null() ? "undefined" : enclosure_text(enclosure, kDigits);
}

std::pair<Tone, std::string> conjecture_verdict(const Json& result) {
  const bool is_search = result.contains("search");
  const std::size_t undecided = result.at("undecided");
  if (const Json& witness = result.at("witness"); !witness.is_null()) {
    return {Tone::bad, fmt::format("Refuted: the claim is false on a case with {} and {}.",
                                   counted(witness.at("states"), "state"), counted(witness.at("actions"), "action"))};
  }
  if (result.at("holds") > 0 && !is_search) {
    return {Tone::good, "The claim holds on this case."};
  }
  if (result.at("holds") > 0) {
    return {undecided > 0 ? Tone::warning : Tone::good,
            fmt::format("No counterexample: the claim holds on {}{}. That is a test, not a proof.",
                        counted(result.at("holds"), "case"),
                        undecided > 0 ? fmt::format(", and is undecided on {}", count_text(undecided)) : "")};
  }
  if (result.at("met_assumptions") == 0) {
    return {Tone::warning, "Undecided: no case met the assumptions, so the claim was never tested."};
  }
  return {Tone::warning, undecided > 0
                             ? "Undecided: no case settled the claim. Its sides may be equal, or too large to enclose."
                             : "Undecided: the claim is undefined on every case tried."};
}

Facts conjecture_counts(const Json& result) {
  std::string tried = count_text(result.at("cases"));
  if (result.contains("search")) {
    const Json& search = result.at("search");
    tried += fmt::format(": {} random and {} in the local search, with up to {} and {}",
                         count_text(search.at("random_cases")), count_text(search.at("local_cases")),
                         counted(search.at("max_states"), "state"), counted(search.at("max_actions"), "action"));
  }
  Facts facts{{"Cases tried", tried},
              {"Met the assumptions", result.at("assume").empty() ? "" : count_text(result.at("met_assumptions"))}};
  if (!result.at("witness").is_null()) {
    return facts;
  }
  std::string slack = result.at("least_slack").is_null() ? "" : result.at("least_slack").get<std::string>();
  if (const Json& positive = result.at("least_positive_slack"); result.at("exact_ties") > 0) {
    slack += fmt::format(", in {}{}", counted(result.at("exact_ties"), "exact tie"),
                         positive.is_null() ? "" : "; the least positive one is " + positive.get<std::string>());
  }
  facts.insert(facts.end(),
               {{"Least slack", slack},
                {"Undecided ties", count_text(result.at("undecided"))},
                {"Held by an infinite side", result.at("infinite") > 0 ? count_text(result.at("infinite")) : ""}});
  for (const auto& reason : result.at("skipped").items()) {
    facts.emplace_back("Skipped", fmt::format("{}: {}", count_text(reason.value()), reason.key()));
  }
  return facts;
}

std::string conjecture_replay(const Json& result) {
  const std::string claim = result.at("claim");
  std::string command = "certmdp falsify " + shell_quoted(claim.starts_with('-') ? " " + claim : claim);
  for (const char* option : {"let", "assume"}) {
    for (const Json& part : result.at(option)) {
      command += fmt::format(" --{}={}", option, shell_quoted(part.get<std::string>()));
    }
  }
  return fmt::format("{} --max-bits {} --replay witness.json", command, result.at("max_bits").dump());
}

void add_conjecture_witness(Document& document, const Json& witness) {
  document.heading("Witness");
  Facts facts;
  if (const Json& sides = witness.at("comparison"); !sides.is_null()) {
    const std::string where = sides.at("where");
    facts = {{"Comparison", fmt::format("{} at column {}{}", sides.at("relation").get<std::string>(),
                                        sides.at("column").dump(), where.empty() ? "" : ", with " + where)},
             {"Left", witness_value_text(sides.at("left"))},
             {"Right", witness_value_text(sides.at("right"))},
             {"Left − right", witness_value_text(sides.at("difference"))}};
  }
  for (const auto& value : witness.at("values").items()) {
    facts.emplace_back(value.key(), witness_value_text(value.value()));
  }
  document.facts(facts);
  std::vector<std::string> lines;
  for (const auto& part : witness.at("case").items()) {
    lines.push_back(to_line(part.key()) + ": " + to_line(part.value()));
  }
  document.code("{" + joined(lines, ",\n ") + "}");
  document.attach("witness.json", to_text(witness.at("case")));
}

}  // namespace

Document falsify_report(const Json& result) {
  Document document("Search for a counterexample");
  const auto [tone, text] = conjecture_verdict(result);
  document.verdict(tone, text);
  Facts facts{{"Claim", result.at("claim")}};
  for (const auto& [label, key] : {std::pair("Let", "let"), std::pair("Assume", "assume")}) {
    for (const Json& part : result.at(key)) {
      facts.emplace_back(label, part);
    }
  }
  std::ranges::move(conjecture_counts(result), std::back_inserter(facts));
  document.facts(facts);
  const bool is_refuted = !result.at("witness").is_null();
  if (is_refuted) {
    add_conjecture_witness(document, result.at("witness"));
  }
  document.end_summary();
  if (is_refuted) {
    document.code(conjecture_replay(result));
  }
  for (const auto& [title, key] : {std::pair("The case with the least positive slack", "closest_case"),
                                   std::pair("An undecided case", "undecided_case")}) {
    if (!is_refuted && !result.at(key).is_null()) {
      document.heading(title);
      document.code(to_line(result.at(key)));
    }
  }
  add_provenance(document, result);
  return document;
}

}  // namespace certmdp
