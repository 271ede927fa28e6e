#include "certmdp/commands/conform/conform_report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "certmdp/commands/shared/report_parts.hpp"
#include "certmdp/render/escape.hpp"
#include "certmdp/render/junit.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

struct FaultWords {
  std::string what;
  std::string remedy;
};

FaultWords fault_words(const std::string& status) {
  static const std::map<std::string, FaultWords> words{
      {"error", {"the program replied with an error", ""}},
      {"crashed", {"the program crashed or exited", "It must answer line after line until its input ends."}},
      {"timeout", {"the program did not reply in time", "Flush after each reply; if it is slow, raise --timeout."}},
      {"flooded", {"the program flooded its output", "Send everything but replies to standard error."}},
      {"stray_output", {"the program printed other text", "Send everything but replies to standard error."}},
      {"malformed", {"the reply could not be read", R"(A reply is one line: {"id": …, "quantities": {…}}.)"}},
      {"wrong_id", {"the reply had the wrong id", "Reply once to each request, with that request's id."}},
      {"missing", {"the reply is missing", "To grade a part of the cases, choose it with --case."}},
      {"not_run", {"the run gave up", ""}}};
  return words.contains(status) ? words.at(status) : FaultWords{status, ""};
}

std::string finding_title(const Json& finding) {
  const std::string cases = counted(finding.at("cases").size(), "case");
  if (finding.at("quantity").is_null()) {
    return fmt::format("In {}, {}", cases, fault_words(finding.at("status")).what);
  }
  return fmt::format("{} {} in {}", finding.at("quantity").get<std::string>(),
                     finding.at("status") == "wrong_shape" ? "has the wrong shape" : "is wrong", cases);
}

std::string finding_file(const Json& finding) {
  const Json& name = finding.at("quantity").is_null() ? finding.at("status") : finding.at("quantity");
  return "failures/" + slug(name.get<std::string>()) + ".json";
}

std::string typed_words(const Json& words) {
  std::string text;
  for (const Json& word : words) {
    text += " " + shell_quoted(word.get<std::string>());
  }
  return text;
}

std::string conform_command(const Json& result, const Json& selection) {
  std::string command = "certmdp conform" + typed_words(result.at("arguments"));
  for (const Json& chosen : selection) {
    command += " --case " + shell_quoted(chosen.get<std::string>());
  }
  return result.at("program").is_null() ? command : command + " --" + typed_words(result.at("program"));
}

/// A count of the summary. A result of 1.0 has it only for each quantity, under `key_by_quantity`.
std::size_t summary_count(const Json& result, const char* key, const char* key_by_quantity) {
  std::size_t sum = 0;
  for (const Json& tally : result.at("quantities")) {
    sum += tally.at(key_by_quantity).get<std::size_t>();
  }
  return result.at("summary").value(key, sum);
}

/// What a pass says nothing of, as a sentence; empty if every answer was given and judged.
std::string unjudged_sentence(const Json& result) {
  std::vector<std::string> parts;
  if (const std::size_t unjudged = summary_count(result, "unjudged", "unjudged"); unjudged > 0) {
    parts.push_back(counted(unjudged, "answer") + " with an entry that has no digit to check at this precision");
  }
  if (const std::size_t unanswered = summary_count(result, "unanswered", "omitted"); unanswered > 0) {
    parts.push_back(counted(unanswered, "answer") + " that the program did not give");
  }
  return parts.empty() ? "" : fmt::format(" Not judged: {}.", joined(parts, ", and "));
}

void add_pass(Document& document, const Json& result, const std::string& settings) {
  const Json& summary = result.at("summary");
  const Json& tallies = result.at("quantities");
  const auto right = std::count_if(tallies.begin(), tallies.end(),
                                   [](const Json& tally) { return tally.at("compared") != tally.at("wrong"); });
  const std::size_t known = summary.at("expected_failures");
  const std::string unjudged = unjudged_sentence(result);
  document.verdict(
      known == 0 && unjudged.empty() && summary.at("passed") == summary.at("cases") ? Tone::good : Tone::warning,
      fmt::format("Passed: {} {} within tolerance in {} of {} ({}){}.{} This is a test, not a proof.", right,
                  right == 1 ? "quantity is" : "quantities are", count_text(summary.at("passed")),
                  counted(summary.at("cases"), "case"), settings,
                  known == 0 ? "" : ", with " + counted(known, "known failure"), unjudged));
}

void add_conform_verdict(Document& document, const Json& result) {
  const Json& summary = result.at("summary");
  const std::size_t compared = result.at("quantities").size();
  const std::string settings =
      fmt::format("{} tier, {}{}", result.at("tier").get<std::string>(), result.at("precision").get<std::string>(),
                  result.at("rtol").is_null() && result.at("atol").is_null() ? "" : ", your own tolerances");
  const std::string cases = counted(summary.at("cases"), "case");
  if (result.at("verdict") == "passed") {
    add_pass(document, result, settings);
  } else if (summary.at("failed") != 0) {
    document.verdict(Tone::bad,
                     fmt::format("Failed: {} of {} ({}).", count_text(summary.at("failed")), cases, settings));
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

void add_finding(Document& document, const Json& result, const Json& finding, bool in_full) {
  const Json& example = finding.at("example");
  const Json& family = result.at("families").at(finding.at("family").get<std::string>());
  const bool is_quantity = !finding.at("quantity").is_null();
  const bool concerns_case = is_quantity || finding.at("status") == "error" || finding.at("status") == "crashed";
  const bool is_plain_fault = finding.at("status") != "wrong" && finding.at("family") == "plain";
  const bool blames_family = concerns_case && !is_plain_fault && finding.at("mistake").is_null();
  const std::size_t consequences = finding.at("consequences").size();
  const auto sentence = [](const std::string& text) { return text.empty() ? text : text + "."; };
  document.heading(finding_title(finding), 3);
  document.facts(
      {{"Likely cause", finding.at("mistake").is_null() ? "" : sentence(finding.at("mistake").at("description"))},
       {"Family", blames_family
                      ? fmt::format("{}. {}", finding.at("family").get<std::string>(), sentence(family.at("cause")))
                      : ""},
       {"Remedy", blames_family ? sentence(family.at("remedy")) : fault_words(finding.at("status")).remedy},
       {"Case", fmt::format("{}{}", example.at("from").get<std::string>(),
                            example.at("shrunk") == true
                                ? fmt::format(", shrunk to {} and {}", counted(example.at("states"), "state"),
                                              counted(example.at("actions"), "action"))
                                : "")},
       {"There", example.at("message")},
       {"Knock-on", consequences == 0
                        ? ""
                        : fmt::format("{} more {} built from it, and wrong too. Mend this one first.", consequences,
                                      consequences == 1 ? "quantity is" : "quantities are")}});
  if (in_full && concerns_case && example.at("shrunk") == true) {
    document.code(example.at("case_file"));
  }
  if (const std::string errors = example.at("stderr"); in_full && !trimmed(errors).empty()) {
    document.paragraph("The end of its standard error:");
    document.code(last_lines(errors, 8));
  }
}

void add_coverage(Document& document, const Json& result) {
  std::map<std::string, std::vector<std::string>> by_reason;
  for (const auto& item : result.at("not_covered").items()) {
    by_reason[item.value()].push_back(item.key());
  }
  for (const auto& item : result.at("quantities").items()) {
    if (const std::size_t omitted = item.value().at("omitted"); omitted > 0) {
      by_reason["in " + counted(omitted, "case") + " whose reply left it out"].push_back(item.key());
    }
    if (const std::size_t whole = item.value().at("unjudged"); whole > 0) {
      by_reason["in " + counted(whole, "case") + " with no digit to check"].push_back(item.key());
    }
    if (const std::size_t partly = item.value().value("partly_judged", 0U); partly > 0) {
      by_reason["in " + counted(partly, "case") + " with no digit to check in some entries"].push_back(item.key());
    }
  }
  for (const Json& entry : result.at("cases")) {
    if (entry.at("status") == "declined") {
      by_reason["declined, with rewards that are not positive"].push_back(entry.at("id"));
    }
  }
  Facts facts;
  for (const auto& [reason, names] : result.at("quantities").empty() ? decltype(by_reason)() : by_reason) {
    facts.emplace_back("Not covered", fmt::format("{}: {}", reason, joined(names, ", ")));
  }
  for (const Json& line : result.at("unexpected_passes")) {
    facts.emplace_back("Unexpected pass", line.get<std::string>() + " no longer fails; take it off the list.");
  }
  const std::vector<std::string> untried = result.at("untried_known_failures");
  facts.emplace_back("Not tried", untried.empty() ? "" : "the known failures " + joined(untried, ", ") + ".");
  document.facts(facts);
  add_notices(document, result);
}

std::string figure_text(const Json& figure) {
  if (!figure.is_number()) {
    return figure.is_null() ? "–" : figure.get<std::string>();
  }
  return fmt::format("{:.3g}", figure.get<double>());
}

void add_quantity_table(Document& document, const Json& result) {
  std::vector<Row> rows;
  for (const auto& item : result.at("quantities").items()) {
    const Json& tally = item.value();
    const bool is_right = tally.at("wrong") == 0;
    rows.push_back({item.key(), count_text(tally.at("compared")),
                    Cell(count_text(tally.at("wrong")), is_right ? Tone::good : Tone::bad),
                    figure_text(tally.at("worst_error")), figure_text(tally.at("median_digits")),
                    figure_text(tally.at("fewest_digits"))});
  }
  if (!rows.empty()) {
    document.heading("Quantities");
    document.table({"quantity", "cases", "wrong", "worst error/tolerance", "median digits", "fewest digits"}, rows);
  }
}

void add_family_table(Document& document, const Json& result) {
  std::vector<Row> rows;
  for (const auto& item : result.at("families").items()) {
    const Json& family = item.value();
    const Tone unfailed = family.at("passed") == family.at("cases") ? Tone::good : Tone::warning;
    rows.push_back({item.key(),
                    Cell(count_text(family.at("passed")) + "/" + count_text(family.at("cases")),
                         family.at("failed") == 0 ? unfailed : Tone::bad),
                    family.at("cause").get<std::string>(), family.at("remedy").get<std::string>()});
  }
  document.heading("Families");
  document.table({"family", "passed", "the bug that it hunts", "remedy"}, rows);
}

std::string conform_junit(const Json& result) {
  using Verdict = JunitCase::Status;
  std::vector<JunitCase> tests;
  for (const Json& entry : result.at("cases")) {
    const std::string id = entry.at("id");
    const std::string status = entry.at("status");
    const bool is_known = entry.value("expected", false);
    const bool is_skipped = is_known || status == "declined" || status == "empty";
    const Verdict failure = status == "wrong" || status == "wrong_shape" ? Verdict::failed : Verdict::error;
    tests.push_back(
        {id.substr(0, id.find('/')), id,
         status == "passed" ? Verdict::passed : (is_skipped ? Verdict::skipped : failure),
         fmt::format("{}: {}", is_known ? "known failure" : status, entry.value("message", "nothing to compare")),
         entry.value("stderr", "")});
  }
  for (const Json& line : result.at("unexpected_passes")) {
    tests.push_back({"known-failures", line, Verdict::failed, "unexpected pass", ""});
  }
  if (result.at("quantities").empty()) {
    tests.push_back({"coverage", "something was compared", Verdict::failed, "nothing was compared", ""});
  }
  return to_junit("certmdp conform", tests);
}

}  // namespace

Document conform_report(const Json& result) {
  Document document("Conformance of " + (result.at("program").is_null()
                                             ? result.at("inputs").at(0).at("name").get<std::string>()
                                             : excerpt(trimmed(typed_words(result.at("program"))))));
  const Json& findings = result.at("findings");
  add_conform_verdict(document, result);
  for (const Json& finding : findings) {
    add_finding(document, result, finding, &finding == &findings.front());
    document.attach(finding_file(finding), finding.at("example").at("case_file"));
  }
  add_coverage(document, result);
  // After a failure, the table would bury the cause under its consequences.
  if (!findings.empty()) {
    document.end_summary();
  }
  add_quantity_table(document, result);
  if (findings.empty()) {
    document.end_summary();
  }
  add_family_table(document, result);
  document.heading("To run it again");
  document.code(conform_command(result, result.at("selection")));
  for (const Json& finding : result.at("program").is_null() ? Json::array() : findings) {
    document.paragraph(finding_title(finding) + ". Its example is saved beside this report:");
    document.code(conform_command(result, Json::array({finding_file(finding)})));
  }
  add_provenance(document, result);
  document.attach("junit.xml", conform_junit(result));
  return document;
}

}  // namespace certmdp
