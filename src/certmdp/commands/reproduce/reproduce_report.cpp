#include "certmdp/commands/reproduce/reproduce_report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "certmdp/commands/shared/exhibits.hpp"
#include "certmdp/commands/shared/report_parts.hpp"
#include "certmdp/support/text.hpp"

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
  if (std::ranges::any_of(result.parts, [](const FinishedPart& part) { return part.outcome.is_audit; })) {
    text += " Those counts include checks of the printed numbers against each other.";
  }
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

void add_comparison_table(Document& document, const std::vector<Comparison>& comparisons) {
  std::vector<Row> rows;
  rows.reserve(comparisons.size());
  for (const Comparison& each : comparisons) {
    const std::string sources = each.sources.empty() ? "" : " (" + joined(each.sources, ", ") + ")";
    rows.push_back({each.what + sources, each.paper,
                    each.ours + (each.reason.empty() ? "" : ". Not determined: " + each.reason),
                    Cell(std::string(agreement_name(each.agreement)), agreement_tone(each.agreement))});
  }
  if (!rows.empty()) {
    document.table({"what is compared", "paper", "here", "verdict"}, rows);
  }
}

/// "reproduced: 1; not determined: 2". Empty if no comparison cites it.
std::string exhibit_verdicts(const ReproduceResult& result, const Exhibit& exhibit, bool of_audits) {
  std::map<Agreement, std::size_t> counts;
  for (const FinishedPart& part : result.parts) {
    for (const Comparison& each : part.outcome.comparisons) {
      if (part.outcome.is_audit == of_audits && std::ranges::count(each.sources, exhibit.label) > 0) {
        ++counts[each.agreement];
      }
    }
  }
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [agreement, count] : counts) {
    parts.push_back(counts.size() == 1 ? std::string(agreement_name(agreement))
                                       : fmt::format("{}: {}", agreement_name(agreement), count));
  }
  return joined(parts, "; ");
}

void add_exhibits(Document& document, const ReproduceResult& result) {
  std::vector<Row> rows;
  Facts left_out;
  bool cites_any = false;
  for (const Exhibit& exhibit : paper_exhibits()) {
    const std::string computed = exhibit_verdicts(result, exhibit, false);
    const std::string audited = exhibit_verdicts(result, exhibit, true);
    const bool is_cited = !computed.empty() || !audited.empty();
    cites_any = cites_any || is_cited;
    if (is_cited || (exhibit.parts.empty() && result.parts.size() > 1)) {
      rows.push_back({std::string(exhibit.label), std::string(exhibit.subject),
                      computed.empty() ? "not checked" : computed, audited});
      left_out.emplace_back(exhibit.label, exhibit.left_out);
    }
  }
  if (cites_any) {
    document.heading("By figure and table");
    document.table({"in the paper", "subject", "computed again", "its own arithmetic"}, rows);
    if (std::ranges::any_of(left_out, [](const auto& fact) { return !fact.second.empty(); })) {
      document.heading("What is left out", 3);
      document.facts(left_out);
    }
  }
}

bool follows_one_rule(const ReproduceResult& result) {
  return std::ranges::any_of(result.parts, [](const FinishedPart& part) {
    return !part.outcome.comparisons.empty() && !part.outcome.comparisons.front().sources.empty();
  });
}

/// With `in_full`, each part's settings, tables and figures too.
Document reproduction_document(const ReproduceResult& result, bool in_full) {
  Document document("The paper's experiments, computed again");
  document.verdict(reproduction_tone(result), reproduction_verdict(result));
  if (follows_one_rule(result)) {
    document.paragraph(
        "Reproduced means the published size and shape. Differs needs the paper's own model, and a learner that has "
        "converged if there is one. Anything else is not determined, which speaks neither for the paper nor against "
        "it.");
  }
  Facts summaries;
  for (const FinishedPart& part : result.parts) {
    summaries.emplace_back(part.name, part.outcome.summary);
  }
  document.facts(summaries);
  document.end_summary();
  add_exhibits(document, result);
  for (const FinishedPart& part : result.parts) {
    document.heading(part.title, 2, part.name);
    document.paragraph(in_full ? part.outcome.summary : "");
    add_comparison_table(document, part.outcome.comparisons);
    if (in_full) {
      document.append(part.outcome.body);
      document.code(
          fmt::format("certmdp reproduce --only {} --seed {}{}", part.name, result.seed, result.full ? " --full" : ""));
    }
  }
  add_provenance(document, result.head, result.seed);
  return document;
}

}  // namespace

Document reproduce_report(const ReproduceResult& result) {
  Document document = reproduction_document(result, true);
  document.attach("summary.md", to_markdown(reproduction_document(result, false)));
  return document;
}

}  // namespace certmdp
