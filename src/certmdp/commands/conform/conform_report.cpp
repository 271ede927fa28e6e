#include "certmdp/commands/conform/conform_report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "certmdp/commands/conform/conform_junit.hpp"
#include "certmdp/commands/shared/report_parts.hpp"
#include "certmdp/render/escape.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

struct FaultWords {
  std::string what;
  std::string remedy;
};

FaultWords fault_words(Status status) {
  switch (status) {
    case Status::error: return {"the program replied with an error", ""};
    case Status::crashed:
      return {"the program crashed or exited", "It must answer line after line until its input ends."};
    case Status::timeout:
      return {"the program did not reply in time", "Flush after each reply; if it is slow, raise --timeout."};
    case Status::flooded: return {"the program flooded its output", "Send everything but replies to standard error."};
    case Status::stray_output:
      return {"the program printed other text", "Send everything but replies to standard error."};
    case Status::malformed:
      return {"the reply could not be read", R"(A reply is one line: {"id": …, "quantities": {…}}.)"};
    case Status::wrong_id: return {"the reply had the wrong id", "Reply once to each request, with that request's id."};
    case Status::missing: return {"the reply is missing", "To grade a part of the cases, choose it with --case."};
    case Status::not_run: return {"the run gave up", ""};
    default: return {std::string(status_name(status)), ""};
  }
}

std::string finding_title(const ConformResult::Finding& finding) {
  const std::string cases = counted(finding.cases.size(), "case");
  if (!finding.quantity) {
    return fmt::format("In {}, {}", cases, fault_words(finding.status).what);
  }
  return fmt::format("{} {} in {}", *finding.quantity,
                     finding.status == Status::wrong_shape ? "has the wrong shape" : "is wrong", cases);
}

std::string finding_file(const ConformResult::Finding& finding) {
  return "failures/" + slug(finding.quantity.value_or(std::string(status_name(finding.status)))) + ".json";
}

std::string typed_words(const std::vector<std::string>& words) {
  std::string text;
  for (const std::string& word : words) {
    text += " " + shell_quoted(word);
  }
  return text;
}

std::string conform_command(const ConformResult& result, const std::vector<std::string>& selection) {
  std::string command = "certmdp conform" + typed_words(result.arguments);
  for (const std::string& chosen : selection) {
    command += " --case " + shell_quoted(chosen);
  }
  return result.program ? command + " --" + typed_words(*result.program) : command;
}

/// What a pass says nothing of, as a sentence; empty if every answer was given and judged.
std::string unjudged_sentence(const ConformResult& result) {
  std::vector<std::string> parts;
  if (const std::size_t unjudged = result.summary.unjudged; unjudged > 0) {
    parts.push_back(counted(unjudged, "answer") + " with an entry that has no digit to check at this precision");
  }
  if (const std::size_t unanswered = result.summary.unanswered; unanswered > 0) {
    parts.push_back(counted(unanswered, "answer") + " that the program did not give");
  }
  return parts.empty() ? "" : fmt::format(" Not judged: {}.", joined(parts, ", and "));
}

void add_pass(Document& document, const ConformResult& result, const std::string& settings) {
  const ConformResult::Summary& summary = result.summary;
  const auto right = std::ranges::count_if(result.quantities,
                                           [](const auto& tally) { return tally.value.compared != tally.value.wrong; });
  const std::size_t known = summary.expected_failures;
  const std::string unjudged = unjudged_sentence(result);
  document.verdict(known == 0 && unjudged.empty() && summary.passed == summary.cases ? Tone::good : Tone::warning,
                   fmt::format("Passed: {} {} within tolerance in {} of {} ({}){}.{} This is a test, not a proof.",
                               right, right == 1 ? "quantity is" : "quantities are", count_text(summary.passed),
                               counted(summary.cases, "case"), settings,
                               known == 0 ? "" : ", with " + counted(known, "known failure"), unjudged));
}

void add_conform_verdict(Document& document, const ConformResult& result) {
  const ConformResult::Summary& summary = result.summary;
  const std::size_t compared = result.quantities.size();
  const std::string settings = fmt::format("{} tier, {}{}{}", tier_name(result.suite.tier), result.suite.precision,
                                           result.suite.tau ? ", only at τ = " + *result.suite.tau : "",
                                           result.suite.rtol || result.suite.atol ? ", your own tolerances" : "");
  const std::string cases = counted(summary.cases, "case");
  if (result.passed()) {
    add_pass(document, result, settings);
  } else if (summary.failed != 0) {
    document.verdict(Tone::bad, fmt::format("Failed: {} of {} ({}).", count_text(summary.failed), cases, settings));
  } else {
    document.verdict(Tone::bad, compared == 0 ? "Failed: nothing was compared. No reply had a quantity to check."
                                              : "Failed: a known failure now passes.");
  }
}

std::string last_lines(const std::string& text, std::size_t count) {
  std::size_t start = text.find_last_not_of('\n');
  for (; count > 0 && start != std::string::npos && start > 0; --count) {
    start = text.rfind('\n', start - 1);
  }
  return start == std::string::npos ? text : text.substr(start + (text[start] == '\n' ? 1 : 0));
}

std::string hint_text(const ConformResult& result, const std::string& name) {
  const ConformResult::FamilyTally& family = *find_named(result.families, name);
  return fmt::format(
      "The group {} fails far more often than the rest, so the bug that it hunts may be yours: “{}”. If so: {}.", name,
      family.outline.cause, family.outline.remedy);
}

void add_finding(Document& document, const ConformResult& result, const ConformResult::Finding& finding, bool in_full) {
  const ConformResult::Example& example = finding.example;
  const bool concerns_case = finding.quantity || finding.status == Status::error || finding.status == Status::crashed;
  const std::size_t consequences = finding.consequences.size();
  const auto sentence = [](const std::string& text) { return text.empty() ? text : text + "."; };
  document.heading(finding_title(finding), 3);
  document.facts(
      {{"Likely cause", finding.mistake ? sentence(finding.mistake->description) : ""},
       {"Seen", joined(finding.observations, " ")},
       {"Hint", finding.hint ? hint_text(result, *finding.hint) : ""},
       {"Remedy", finding.quantity ? "" : fault_words(finding.status).remedy},
       {"Case", fmt::format("{}{}", example.from,
                            example.is_shrunk ? fmt::format(", shrunk to {} and {}", counted(example.states, "state"),
                                                            counted(example.actions, "action"))
                                              : "")},
       {"There", example.message},
       {"Knock-on", consequences == 0
                        ? ""
                        : fmt::format("{} more {} built from it, and wrong too. Mend this one first.", consequences,
                                      consequences == 1 ? "quantity is" : "quantities are")}});
  if (in_full && concerns_case && example.is_shrunk) {
    document.code(example.case_file);
  }
  if (in_full && !trimmed(example.errors).empty()) {
    document.paragraph("The end of its standard error:");
    document.code(last_lines(example.errors, 8));
  }
}

/// By reason, the quantities or cases that the run says nothing of.
Facts coverage_gaps(const ConformResult& result) {
  std::map<std::string, std::vector<std::string>> by_reason;
  for (const auto& [name, reason] : result.not_covered) {
    by_reason[reason].push_back(name);
  }
  for (const auto& [name, tally] : result.quantities) {
    if (const std::size_t omitted = tally.omitted; omitted > 0) {
      by_reason["in " + counted(omitted, "case") + " whose reply left it out"].push_back(name);
    }
    if (const std::size_t whole = tally.unjudged; whole > 0) {
      by_reason["in " + counted(whole, "case") + " with no digit to check"].push_back(name);
    }
    if (const std::size_t partly = tally.partly_judged; partly > 0) {
      by_reason["in " + counted(partly, "case") + " with no digit to check in some entries"].push_back(name);
    }
  }
  for (const ConformResult::CaseEntry& entry : result.cases) {
    if (entry.status == Status::declined) {
      by_reason["declined, with rewards that are not positive"].push_back(entry.id);
    }
  }
  Facts facts;
  if (!result.quantities.empty()) {
    for (const auto& [reason, names] : by_reason) {
      facts.emplace_back("Not covered", fmt::format("{}: {}", reason, joined(names, ", ")));
    }
  }
  return facts;
}

std::string coverage_line(const ConformResult& result) {
  const std::size_t never = result.not_covered.size();
  const std::string count =
      never == 0 ? "some answers" : fmt::format("{} of {} quantities", never, never + result.quantities.size());
  return coverage_gaps(result).empty() ? "" : count + "; --verbose and the report say which.";
}

void add_coverage(Document& document, const ConformResult& result, bool in_full) {
  Facts facts = in_full ? coverage_gaps(result) : Facts{{"Not covered", coverage_line(result)}};
  for (const std::string& line : result.unexpected_passes) {
    facts.emplace_back("Unexpected pass", line + " no longer fails; take it off the list.");
  }
  const std::vector<std::string>& untried = result.untried_known_failures;
  facts.emplace_back("Not tried", untried.empty() ? "" : "the known failures " + joined(untried, ", ") + ".");
  document.facts(facts);
  for (const std::string& notice : result.notices) {
    document.paragraph("Notice: " + notice + ".");
  }
}

std::string figure_text(const std::optional<ConformResult::Figure>& figure) {
  return figure ? fmt::format("{:.3g}", figure->value) : "–";
}

void add_quantity_table(Document& document, const ConformResult& result) {
  std::vector<Row> rows;
  rows.reserve(result.quantities.size());
  for (const auto& [name, tally] : result.quantities) {
    const bool is_right = tally.wrong == 0;
    rows.push_back({name, count_text(tally.compared), Cell(count_text(tally.wrong), is_right ? Tone::good : Tone::bad),
                    figure_text(tally.worst_error), figure_text(tally.median_digits),
                    figure_text(tally.fewest_digits)});
  }
  if (!rows.empty()) {
    document.heading("Quantities");
    document.table({"quantity", "cases", "wrong", "worst error/tolerance", "median digits", "fewest digits"}, rows);
  }
}

void add_family_table(Document& document, const ConformResult& result) {
  std::vector<Row> rows;
  rows.reserve(result.families.size());
  for (const auto& [name, family] : result.families) {
    const Tone unfailed = family.passed == family.cases ? Tone::good : Tone::warning;
    rows.push_back(
        {name,
         Cell(count_text(family.passed) + "/" + count_text(family.cases), family.failed == 0 ? unfailed : Tone::bad),
         family.outline.cause, family.outline.remedy});
  }
  document.heading("Groups of cases");
  document.table({"group", "passed", "the bug that it hunts", "remedy"}, rows);
}

Document conform_document(const ConformResult& result, bool is_verbose) {
  Document document("Conformance of " +
                    (result.program ? excerpt(trimmed(typed_words(*result.program))) : result.inputs.front().name));
  const std::vector<ConformResult::Finding>& findings = result.findings;
  add_conform_verdict(document, result);
  for (const ConformResult::Finding& finding : findings) {
    add_finding(document, result, finding, &finding == &findings.front());
    document.attach(finding_file(finding), finding.example.case_file);
  }
  add_coverage(document, result, is_verbose);
  // After a failure, the table would bury the cause under its consequences.
  if (!findings.empty()) {
    document.end_summary();
  }
  add_quantity_table(document, result);
  if (findings.empty()) {
    document.end_summary();
  }
  if (const Facts gaps = coverage_gaps(result); !gaps.empty()) {
    document.heading("What was not covered");
    document.facts(gaps);
  }
  add_family_table(document, result);
  document.heading("To run it again");
  document.code(conform_command(result, result.suite.selection));
  if (result.program) {
    for (const ConformResult::Finding& finding : findings) {
      document.paragraph(finding_title(finding) + ". Its example is saved beside this report:");
      document.code(conform_command(result, {finding_file(finding)}));
    }
  }
  add_provenance(document, result, result.suite.seed, result.inputs);
  document.attach("junit.xml", conform_junit(result));
  return document;
}

}  // namespace

Document conform_report(const ConformResult& result) { return conform_document(result, false); }

std::string verbose_conform_summary(const ConformResult& result) { return to_terminal(conform_document(result, true)); }

}  // namespace certmdp
