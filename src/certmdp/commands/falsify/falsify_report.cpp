#include "certmdp/commands/falsify/falsify_report.hpp"

#include <fmt/core.h>

#include "certmdp/commands/shared/report_parts.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

std::string witness_value_text(const Json& enclosure) {
  constexpr long kDigits = 15;
  return enclosure.is_null() ? "undefined or unknown" : enclosure_text(enclosure, kDigits);
}

std::size_t skipped_cases(const Json& result) {
  std::size_t total = 0;
  for (const Json& count : result.at("skipped")) {
    total += count.get<std::size_t>();
  }
  return total;
}

std::string survival_text(const Json& result) {
  std::vector<std::string> rest;
  for (const auto& [count, fate] : std::initializer_list<std::pair<std::size_t, const char*>>{
           {result.at("undecided").get<std::size_t>(), "undecided"},
           {skipped_cases(result), "skipped as undefined"},
           {result.at("unmet_assumptions").get<std::size_t>(), "outside the assumptions"}}) {
    if (count > 0) {
      rest.push_back(fmt::format("{} {}", count_text(count), fate));
    }
  }
  return fmt::format("No counterexample was found. That is a test, not a proof: the claim is true on {} of {} tried{}.",
                     count_text(result.at("holds")), counted(result.at("cases"), "case"),
                     rest.empty() ? "" : ", with " + joined(rest, ", "));
}

/// Why the claim was shown neither true nor false on any case.
std::string untested_text(const Json& result) {
  const bool is_search = result.contains("search");
  if (result.at("unmet_assumptions") == result.at("cases")) {
    return is_search ? "no case met the assumptions in this search, so the claim was never tested."
                     : "this case does not meet the assumptions, so the claim was not tested.";
  }
  if (result.at("met_assumptions") == 0) {
    return fmt::format("the assumptions are undefined or undecided on {}, so the claim was never tested.",
                       is_search ? "every case tried where they are not false" : "this case");
  }
  if (result.at("undecided") > 0) {
    return fmt::format(
        "the claim was settled on no case tried. The sides of a comparison may be equal, or may need "
        "more than {} bits (--max-bits).",
        result.at("max_bits").dump());
  }
  if (!is_search) {
    return "the claim is undefined on this case.";
  }
  return fmt::format("the claim is undefined on every case tried{}.",
                     result.at("assume").empty() ? "" : " that met the assumptions");
}

std::pair<Tone, std::string> conjecture_verdict(const Json& result) {
  if (const Json& witness = result.at("witness"); !witness.is_null()) {
    return {Tone::bad, fmt::format("Refuted: the claim is false on a case with {} and {}.",
                                   counted(witness.at("states"), "state"), counted(witness.at("actions"), "action"))};
  }
  if (result.at("holds") == 0) {
    return {Tone::warning, "Undecided: " + untested_text(result)};
  }
  if (!result.contains("search")) {
    return {Tone::good, "The claim holds on this case."};
  }
  return {result.at("undecided") > 0 || skipped_cases(result) > 0 ? Tone::warning : Tone::good, survival_text(result)};
}

std::string slack_seen_text(const Json& result) {
  // A result of version 1.0 has no such count.
  const std::size_t possible_ties = result.value("possible_ties", std::size_t{0});
  std::vector<std::string> parts;
  if (result.at("exact_ties") > 0) {
    parts.push_back("0, in " + counted(result.at("exact_ties"), "exact tie"));
  }
  if (possible_ties > 0) {
    parts.push_back(fmt::format("not known to three digits in {}", counted(possible_ties, "case")));
  }
  if (const Json& positive = result.at("least_positive_slack"); !positive.is_null()) {
    parts.push_back((parts.empty() ? "" : "the least that is certainly positive is ") + positive.get<std::string>());
  }
  return joined(parts, "; ");
}

Facts conjecture_counts(const Json& result) {
  const bool is_search = result.contains("search");
  std::string tried = count_text(result.at("cases"));
  if (is_search) {
    const Json& search = result.at("search");
    tried += fmt::format(", counting repeats: {} random and {} in the local search, with up to {} and {}",
                         count_text(search.at("random_cases")), count_text(search.at("local_cases")),
                         counted(search.at("max_states"), "state"), counted(search.at("max_actions"), "action"));
  }
  Facts facts{{"Cases tried", tried},
              {"Met the assumptions", result.at("assume").empty() ? "" : count_text(result.at("met_assumptions"))}};
  if (!result.at("witness").is_null()) {
    return facts;
  }
  facts.insert(
      facts.end(),
      {{"Never tried", is_search ? "larger models; τ = 0 or ε < 0, unless the claim or a --let sets them" : ""},
       {"Least slack seen", slack_seen_text(result)},
       {"Undecided", count_text(result.at("undecided"))},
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
  add_notices(document, result);
  const bool is_refuted = !result.at("witness").is_null();
  if (is_refuted) {
    add_conjecture_witness(document, result.at("witness"));
  }
  document.end_summary();
  if (is_refuted) {
    document.code(conjecture_replay(result));
  }
  for (const auto& [title, key] :
       {std::pair("The case tried with the least slack that is certainly positive", "closest_case"),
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
