#include "certmdp/report/sweep_report.hpp"

#include <fmt/core.h>

#include "certmdp/model/layout.hpp"
#include "certmdp/report/parts.hpp"
#include "certmdp/report/sweep_table.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {

std::size_t sweep_total(const Json& result, const char* key) {
  std::size_t total = 0;
  for (const Json& count : result.at("counts")) {
    total += count.at(key).get<std::size_t>();
  }
  return total;
}

void add_sweep_counts(Document& document, const Json& result) {
  std::vector<Row> rows;
  for (const Json& count : result.at("counts")) {
    Row& row = rows.emplace_back(Row{count.at("tau").get<std::string>()});
    for (const char* key : {"local", "global", "reward", "state_max", "undecided"}) {
      row.emplace_back(count_text(count.at(key)));
    }
  }
  document.table({"τ", "local", "global", "reward", "G ≤ 0", "undecided"}, rows);
}

Document sweep_summary(const Json& result) {
  Document document("Robust regions of " + result.at("inputs").at(0).at("name").get<std::string>());
  const std::size_t broken = sweep_total(result, "broken_bounds");
  const std::size_t undecided = sweep_total(result, "undecided");
  if (broken > 0) {
    document.verdict(Tone::bad, fmt::format("A certified cell breaks its bound, in {}.", counted(broken, "row")));
  } else if (undecided > 0) {
    document.verdict(Tone::warning,
                     fmt::format("Undecided at the precision cap: {}. No cell is known to break its bound.",
                                 counted(undecided, "verdict")));
  } else {
    document.verdict(Tone::good, "Every verdict is rigorous, and no certified cell breaks its guaranteed bound.");
  }
  document.paragraph(model_summary(result));
  add_notices(document, result);
  document.heading(fmt::format("Cells inside each set, of {}", count_text(result.at("cells"))));
  add_sweep_counts(document, result);
  if (result.at("policy_follows_tau") == true) {
    document.paragraph("The policy is found again for each τ, so the sets need not grow with τ.");
  }
  document.end_summary();
  return document;
}

Document sweep_report(const Json& result) {
  Document document = sweep_summary(result);
  const SweepTable table(result);
  document.heading("Maps");
  if (table.can_be_mapped()) {
    document.figure("regions", "The local set (Theorem 3.6) and the global set (Theorem 3.2).",
                    table.region_map("local", "global"));
    document.figure(
        "regions-reward-and-g",
        "The reward-only set (Theorem 3.1), which ignores changed rates, and Appendix E's G ≤ 0 (state_max).",
        table.region_map("reward", "state_max"));
    document.figure("value-ratio", "The true perturbed value over the baseline's, after any reward shift.",
                    table.heat_map("ratio", "perturbed value / nominal value", 0));
  } else {
    document.paragraph(
        "Maps are drawn for one or two varied parameters and at most 100,000 cells. sweep.csv has every row.");
  }
  document.heading("How sure this is");
  document.paragraph(fmt::format(
      "Each verdict comes from an interval that contains the true value. Of {}, {} needed multiprecision; double "
      "precision "
      "with a derived error bound settled the rest. sweep.csv has a row for each cell and τ, with only certain digits.",
      counted(result.at("cells"), "cell"), count_text(result.at("cells_in_arb"))));
  document.code(model_command(result));
  add_provenance(document, result);
  document.attach("sweep.csv", table.to_csv());
  return document;
}

}  // namespace certmdp
