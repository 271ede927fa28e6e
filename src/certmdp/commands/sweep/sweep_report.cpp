#include "certmdp/commands/sweep/sweep_report.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "certmdp/commands/shared/report_parts.hpp"
#include "certmdp/commands/sweep/sweep_csv.hpp"
#include "certmdp/commands/sweep/sweep_maps.hpp"
#include "certmdp/core/theory/shifted_value.hpp"

namespace certmdp {
namespace {

void add_sweep_headline(Document& document, const SweepResult& result) {
  const std::size_t broken = result.total(&SweepCounts::broken_bounds);
  const std::size_t undecided = result.total(&SweepCounts::undecided);
  const auto is_in_no_set = [](const SweepRow& row) { return row.bound_check == BoundCheck::none; };
  if (broken > 0) {
    document.verdict(Tone::bad, fmt::format("A certified cell breaks its bound, in {}.", counted(broken, "row")));
  } else if (undecided > 0) {
    document.verdict(Tone::warning,
                     fmt::format("Undecided at the precision cap: {}. No cell is known to break its bound.",
                                 counted(undecided, "verdict")));
  } else if (std::ranges::all_of(result.rows,
                                 [&](const auto& cell) { return std::ranges::all_of(cell, is_in_no_set); })) {
    document.verdict(Tone::warning, "Every verdict is rigorous, and no cell is in any set, so nothing is guaranteed.");
  } else {
    document.verdict(Tone::good, "Every verdict is rigorous, and no certified cell breaks its guaranteed bound.");
  }
}

std::string set_guarantee_text(const SweepPlan::SetGuarantee& guarantee) {
  if (!guarantee.unshifted_guaranteed_value.is_bounded()) {
    return "undecided";
  }
  return guarantee.unshifted_guaranteed_value.rounded_down(kShownDigits) + (guarantee.is_useless ? " (useless)" : "");
}

std::string guarantee_cell(SweepSet set, const SweepPlan::SetGuarantee& guarantee, const SweepCounts& counts) {
  if (counts.inside[set] == 0) {
    return "–";
  }
  if (set != SweepSet::reward || counts.reward_applies == counts.inside.reward) {
    return set_guarantee_text(guarantee);
  }
  if (counts.reward_applies == 0) {
    return "none: their rates change";
  }
  return fmt::format("{} for the {} with unchanged rates; none for the rest", set_guarantee_text(guarantee),
                     counted(counts.reward_applies, "cell"));
}

void add_sweep_counts(Document& document, const SweepResult& result) {
  const SweepPlan& plan = result.plan;
  std::vector<Row> rows;
  for (const std::size_t tau : indices(plan.taus.size())) {
    const SweepCounts counts = result.counts(tau);
    for (const SweepSet set : kSweepSets) {
      Row& row = rows.emplace_back(Row{plan.taus[tau], std::string(to_string(set)), count_text(counts.inside[set])});
      if (plan.has_file_units()) {
        row.emplace_back(plan.guarantees[tau].unshifted_value.text(kShownDigits));
        row.emplace_back(guarantee_cell(set, plan.guarantees[tau].sets[set], counts));
      }
    }
  }
  std::vector<std::string> header{"τ", "set", "cells inside"};
  if (plan.has_file_units()) {
    header.insert(header.end(), {"baseline value", "guaranteed value"});
  }
  document.heading(fmt::format("The sets, over {}", counted(plan.cell_count(), "cell")));
  document.table(header, rows);
}

bool shows_useless_guarantee(const SweepResult& result) {
  for (const std::size_t tau : indices(result.plan.guarantees.size())) {
    const SweepCounts counts = result.counts(tau);
    for (const SweepSet set : kSweepSets) {
      const std::size_t guaranteed = set == SweepSet::reward ? counts.reward_applies : counts.inside[set];
      if (guaranteed > 0 && result.plan.guarantees[tau].sets[set].is_useless) {
        return true;
      }
    }
  }
  return false;
}

void add_sweep_notes(Document& document, const SweepResult& result) {
  std::string notes = "A set that holds more cells may guarantee less, and nothing is known between the cells. ";
  if (shows_useless_guarantee(result)) {
    notes += "A useless guarantee is below the least reward over r, which every policy earns. ";
  }
  if (!result.plan.has_file_units()) {
    notes += "The reward set guarantees nothing in a cell whose rates change. ";
  }
  document.paragraph(notes +
                     "The state_max set is Appendix E's certificate, which it writes as G ≤ 0: the costliest state "
                     "alone must be within a budget of its own, r log(1/r).");
  if (result.plan.policy_follows_tau) {
    document.paragraph("The policy is found again for each τ, so the sets need not grow with τ.");
  }
}

}  // namespace

Document sweep_summary(const SweepResult& result) {
  const ModelHead& head = result.plan.head;
  Document document("Robust regions of " + head.file_name());
  add_sweep_headline(document, result);
  if (result.plan.has_file_units()) {
    add_unshifted_summary(document, head);
  } else {
    document.paragraph(model_summary(head));
    document.paragraph(
        "This result was saved without its guarantees, and its values include any reward shift. Run the sweep again "
        "for both in the file's own units.");
  }
  add_notices(document, head);
  add_sweep_counts(document, result);
  add_sweep_notes(document, result);
  document.end_summary();
  return document;
}

Document sweep_report(const SweepResult& result) {
  const SweepPlan& plan = result.plan;
  Document document = sweep_summary(result);
  document.heading("Maps");
  if (can_be_mapped(plan)) {
    document.figure(kRegionsMap, "The local set (Theorem 3.6) and the global set (Theorem 3.2).",
                    region_map(result, SweepSet::local, SweepSet::global));
    document.figure(kRewardRegionsMap,
                    "The reward set (Theorem 3.1), which guarantees nothing where rates change, and Appendix E's "
                    "G ≤ 0 (state_max).",
                    region_map(result, SweepSet::reward, SweepSet::state_max));
    document.figure(kValueMap, "The true value of each cell's model.", value_map(result));
    document.figure(kRatioMap, "That value over the baseline's, with any reward shift added to both.",
                    ratio_map(result));
  } else {
    document.paragraph(
        "Maps are drawn for one or two varied parameters and at most 100,000 cells. sweep.csv has every row.");
  }
  document.heading("How sure this is");
  document.paragraph(
      fmt::format("Each verdict comes from an interval that contains the true value. Of {}, {} needed multiprecision; "
                  "double precision with a derived error bound settled the rest. sweep.csv has a row for each cell and "
                  "τ, with only certain digits.{}",
                  counted(plan.cell_count(), "cell"), count_text(result.cells_in_arb),
                  plan.has_file_units() && plan.head.is_shifted()
                      ? " There, only the columns whose names start with unshifted are in the file's own units."
                      : ""));
  document.code(model_command(plan.head));
  add_provenance(document, plan.head);
  document.attach("sweep.csv", to_csv(result));
  return document;
}

}  // namespace certmdp
