#include "certmdp/commands/falsify/falsify_report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "certmdp/commands/shared/report_parts.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

std::string witness_value_text(const std::optional<SavedInterval>& value) {
  constexpr long kDigits = 15;
  return value ? value->text(kDigits) : "undefined or unknown";
}

std::size_t skipped_cases(const FalsifyResult& result) {
  std::size_t total = 0;
  for (const Named<std::size_t>& reason : result.skipped) {
    total += reason.value;
  }
  return total;
}

std::string survival_text(const FalsifyResult& result) {
  std::vector<std::string> rest;
  for (const auto& [count, fate] : std::initializer_list<std::pair<std::size_t, const char*>>{
           {result.undecided, "undecided"},
           {skipped_cases(result), "skipped as undefined"},
           {result.unmet_assumptions, "outside the assumptions"}}) {
    if (count > 0) {
      rest.push_back(fmt::format("{} {}", count_text(count), fate));
    }
  }
  std::string text = fmt::format(
      "No counterexample was found. That is a test, not a proof: the claim is true on {} of {} tried{}.",
      count_text(result.holds), counted(result.cases, "case"), rest.empty() ? "" : ", with " + joined(rest, ", "));
  if (result.vacuous > 0) {
    text += fmt::format(" An empty loop makes it true on {}.", counted(result.vacuous, "case"));
  }
  return text;
}

/// Why no case tested the claim.
std::string untested_text(const FalsifyResult& result) {
  const bool is_search = result.search.has_value();
  if (result.unmet_assumptions == result.cases) {
    return is_search ? "no case met the assumptions in this search, so the claim was never tested."
                     : "this case does not meet the assumptions, so the claim was not tested.";
  }
  if (result.met_assumptions == 0) {
    return fmt::format("the assumptions are undefined or undecided on {}, so the claim was never tested.",
                       is_search ? "every case tried where they are not false" : "this case");
  }
  if (result.vacuous > 0) {
    return "wherever this search found the claim true, an empty loop makes it so. Its comparisons were not put to the "
           "test.";
  }
  if (result.undecided > 0) {
    return fmt::format(
        "the claim was settled on no case tried. The sides of a comparison may be equal, or may need "
        "more than {} bits (--max-bits).",
        result.max_bits);
  }
  if (!is_search) {
    return "the claim is undefined on this case.";
  }
  return fmt::format("the claim is undefined on every case tried{}.",
                     result.assumptions.empty() ? "" : " that met the assumptions");
}

std::pair<Tone, std::string> conjecture_verdict(const FalsifyResult& result) {
  if (const std::optional<FalsifyWitness>& witness = result.witness) {
    return {Tone::bad, fmt::format("Refuted: the claim is false on a case with {} and {}.",
                                   counted(witness->states, "state"), counted(witness->actions, "action"))};
  }
  if (result.outcome() == FalsifyResult::Outcome::undecided) {
    return {Tone::warning, "Undecided: " + untested_text(result)};
  }
  if (!result.search) {
    return {Tone::good, result.vacuous > 0 ? "The claim holds on this case, because a loop in it is empty."
                                           : "The claim holds on this case."};
  }
  return {result.undecided > 0 || skipped_cases(result) > 0 ? Tone::warning : Tone::good, survival_text(result)};
}

std::string slack_seen_text(const FalsifyResult& result) {
  std::vector<std::string> parts;
  if (result.exact_ties > 0) {
    parts.push_back("0, in " + counted(result.exact_ties, "exact tie"));
  }
  if (result.possible_ties > 0) {
    parts.push_back(fmt::format("not known to three digits in {}", counted(result.possible_ties, "case")));
  }
  if (result.least_positive_slack) {
    parts.push_back((parts.empty() ? "" : "the least that is certainly positive is ") + *result.least_positive_slack);
  }
  return joined(parts, "; ");
}

Facts conjecture_counts(const FalsifyResult& result) {
  const bool is_search = result.search.has_value();
  std::string tried = count_text(result.cases);
  if (result.search) {
    const FalsifyResult::Search& search = *result.search;
    tried += fmt::format(", counting repeats: {} random and {} in the local search, with up to {} and {}",
                         count_text(search.random_cases), count_text(search.local_cases),
                         counted(search.max_states, "state"), counted(search.max_actions, "action"));
  }
  Facts facts{{"Cases tried", tried},
              {"Met the assumptions", result.assumptions.empty() ? "" : count_text(result.met_assumptions)}};
  if (result.witness) {
    return facts;
  }
  facts.insert(facts.end(), {{"Never tried",
                              is_search ? "larger models; τ = 0 or ε < 0, unless the claim or a --let sets them" : ""},
                             {"Least slack seen", slack_seen_text(result)},
                             {"Undecided", count_text(result.undecided)},
                             {"Held by an infinite side", result.infinite > 0 ? count_text(result.infinite) : ""}});
  for (const auto& [reason, count] : result.skipped) {
    facts.emplace_back("Skipped", fmt::format("{}: {}", count_text(count), reason));
  }
  return facts;
}

std::string conjecture_replay(const FalsifyResult& result) {
  std::string command =
      "certmdp falsify " + shell_quoted(result.claim.starts_with('-') ? " " + result.claim : result.claim);
  for (const std::string& let : result.lets) {
    command += " --let=" + shell_quoted(let);
  }
  for (const std::string& assumption : result.assumptions) {
    command += " --assume=" + shell_quoted(assumption);
  }
  return fmt::format("{} --max-bits {} --replay witness.json", command, result.max_bits);
}

void add_conjecture_witness(Document& document, const FalsifyWitness& witness) {
  document.heading("Witness");
  Facts facts;
  if (const std::optional<FalsifyWitness::Sides>& sides = witness.comparison) {
    facts = {{"Comparison", fmt::format("{} at column {}{}", symbol_of(sides->relation), sides->column,
                                        sides->where.empty() ? "" : ", with " + sides->where)},
             {"Left", witness_value_text(sides->left)},
             {"Right", witness_value_text(sides->right)},
             {"Left − right", witness_value_text(sides->difference)}};
  }
  for (const auto& [name, value] : witness.values) {
    facts.emplace_back(name, witness_value_text(value));
  }
  document.facts(facts);
  document.code(case_with_line_per_key(witness.case_file));
  document.attach("witness.json", witness.case_file.text);
}

void add_example_case(Document& document, const std::string& title, const std::optional<EmbeddedFile>& example) {
  if (example) {
    document.heading(title);
    document.code(case_on_one_line(*example));
  }
}

}  // namespace

Document falsify_report(const FalsifyResult& result) {
  Document document("Search for a counterexample");
  const auto [tone, text] = conjecture_verdict(result);
  document.verdict(tone, text);
  Facts facts{{"Claim", result.claim}};
  for (const std::string& let : result.lets) {
    facts.emplace_back("Let", let);
  }
  for (const std::string& assumption : result.assumptions) {
    facts.emplace_back("Assume", assumption);
  }
  std::ranges::move(conjecture_counts(result), std::back_inserter(facts));
  document.facts(facts);
  add_notices(document, result.head);
  if (result.witness) {
    add_conjecture_witness(document, *result.witness);
    document.end_summary();
    document.code(conjecture_replay(result));
  } else {
    document.end_summary();
    add_example_case(document, "The case tried with the least slack that is certainly positive", result.closest_case);
    add_example_case(document, "An undecided case", result.undecided_case);
  }
  add_provenance(document, result.head, result.search ? std::optional(result.search->seed) : std::nullopt);
  return document;
}

}  // namespace certmdp
