#include "certmdp/commands/reproduce/reproduce_report.hpp"

#include <fmt/core.h>

#include "certmdp/commands/shared/report_parts.hpp"

namespace certmdp {
namespace {

Tone agreement_tone(Agreement agreement) {
  if (agreement == Agreement::reproduced) {
    return Tone::good;
  }
  return agreement == Agreement::differs ? Tone::bad : Tone::warning;
}

Tone reproduction_tone(const ReproduceResult& result) {
  if (!result.is_sound()) {
    return Tone::bad;
  }
  return result.count(Agreement::differs) > 0 ? Tone::warning : Tone::good;
}

std::string reproduction_verdict(const ReproduceResult& result) {
  std::string text = fmt::format("Published figures and statements: {} reproduced, {} different, {} not determined.",
                                 result.count(Agreement::reproduced), result.count(Agreement::differs),
                                 result.count(Agreement::not_determined));
  if (!result.full) {
    text += " Any training ran at the reduced sizes that its part states.";
  }
  text += " None of this bears on the theorems, which the verify command checks.";
  for (const FinishedPart& part : result.parts) {
    if (!part.outcome.is_sound) {
      text += fmt::format(" A check failed or is undecided in {}.", part.name);
    }
  }
  return text;
}

void add_comparisons(Document& document, const std::vector<Comparison>& comparisons) {
  std::vector<Row> rows;
  rows.reserve(comparisons.size());
  for (const Comparison& each : comparisons) {
    rows.push_back({each.what, each.paper, each.ours,
                    Cell(std::string(agreement_name(each.agreement)), agreement_tone(each.agreement))});
  }
  if (!rows.empty()) {
    document.table({"figure", "paper", "here", "verdict"}, rows);
  }
}

}  // namespace

Document reproduce_report(const ReproduceResult& result) {
  Document document("The paper's experiments, computed again");
  document.verdict(reproduction_tone(result), reproduction_verdict(result));
  Facts summaries;
  for (const FinishedPart& part : result.parts) {
    summaries.emplace_back(part.name, part.outcome.summary);
  }
  document.facts(summaries);
  document.end_summary();
  for (const FinishedPart& part : result.parts) {
    document.heading(part.title, 2, part.name);
    document.paragraph(part.outcome.summary);
    add_comparisons(document, part.outcome.comparisons);
    document.append(part.outcome.body);
    document.code(
        fmt::format("certmdp reproduce --only {} --seed {}{}", part.name, result.seed, result.full ? " --full" : ""));
  }
  add_provenance(document, result.head, result.seed);
  return document;
}

}  // namespace certmdp
