#include "certmdp/commands/reproduce/reproduce_report.hpp"

#include <fmt/core.h>

#include <map>

#include "certmdp/commands/shared/report_parts.hpp"

namespace certmdp {
namespace {

void add_comparisons(Document& document, const Json& part) {
  std::vector<Row> rows;
  for (const Json& each : part.at("comparisons")) {
    const Json& verdict = each.at("verdict");
    const Tone unless_reproduced = verdict == "differs" ? Tone::bad : Tone::warning;
    rows.push_back({each.at("what").get<std::string>(), each.at("paper").get<std::string>(),
                    each.at("ours").get<std::string>(),
                    Cell(verdict, verdict == "reproduced" ? Tone::good : unless_reproduced)});
  }
  if (!rows.empty()) {
    document.table({"figure", "paper", "here", "verdict"}, rows);
  }
}

}  // namespace

Document reproduce_report(const Json& result) {
  Document document("The paper's experiments, computed again");
  std::map<std::string, std::size_t> counts;
  std::string unsound;
  Facts summaries;
  for (const Json& part : result.at("parts")) {
    for (const Json& each : part.at("comparisons")) {
      ++counts[each.at("verdict")];
    }
    unsound += part.at("sound") == true
                   ? ""
                   : fmt::format(" A check failed or is undecided in {}.", part.at("name").get<std::string>());
    summaries.emplace_back(part.at("name"), part.at("summary"));
  }
  const Tone unless_unsound = counts["differs"] > 0 ? Tone::warning : Tone::good;
  document.verdict(
      unsound.empty() ? unless_unsound : Tone::bad,
      fmt::format("Published figures and statements: {} reproduced, {} different, {} not determined.{} {}{}",
                  counts["reproduced"], counts["differs"], counts["not determined"],
                  result.at("full") == true ? "" : " Any training ran at the reduced sizes that its part states.",
                  "None of this bears on the theorems, which the verify command checks.", unsound));
  document.facts(summaries);
  document.end_summary();
  for (const Json& part : result.at("parts")) {
    document.heading(part.at("title"), 2, part.at("name"));
    document.paragraph(part.at("summary"));
    add_comparisons(document, part);
    document.append(part.at("body"));
    document.code(fmt::format("certmdp reproduce --only {} --seed {}{}", part.at("name").get<std::string>(),
                              result.at("seed").dump(), result.at("full") == true ? " --full" : ""));
  }
  add_provenance(document, result);
  return document;
}

}  // namespace certmdp
