#include "certmdp/commands/sweep/sweep_result.hpp"

#include <algorithm>

#include "certmdp/support/errors.hpp"

namespace certmdp {

std::size_t SweepPlan::cell_count() const {
  std::size_t cells = 1;
  for (const Axis& axis : axes) {
    cells *= axis.values.size();
  }
  return cells;
}

const std::string& SweepPlan::coordinate(std::size_t cell, std::size_t axis) const {
  for (const std::size_t later : indices(axis + 1, axes.size())) {
    cell /= axes[later].values.size();
  }
  return axes[axis].values[cell % axes[axis].values.size()];
}

void SweepCounts::add(const SweepRow& row) {
  const auto count_if = [](bool condition, std::size_t& count) { count += condition ? 1 : 0; };
  for (const SweepSet set : kSweepSets) {
    count_if(row.inside[set] == Verdict::holds, inside[set]);
    count_if(row.inside[set] == Verdict::undecided, undecided);
  }
  count_if(row.inside.reward == Verdict::holds && row.unshifted && row.unshifted->reward_applies, reward_applies);
  count_if(row.bound_check == BoundCheck::fails, broken_bounds);
  count_if(row.bound_check == BoundCheck::undecided, undecided);
}

const SweepCounts& SweepResult::counts(std::size_t tau) const {
  return counts_by_tau.get([&] {
    std::vector<SweepCounts> counts(plan.taus.size());
    for (const std::vector<SweepRow>& cell : rows) {
      for (const std::size_t index : indices(counts.size())) {
        counts[index].add(cell[index]);
      }
    }
    return counts;
  })[tau];
}

std::size_t SweepResult::total(std::size_t SweepCounts::*count) const {
  std::size_t sum = 0;
  for (const std::size_t tau : indices(plan.taus.size())) {
    sum += counts(tau).*count;
  }
  return sum;
}

std::vector<std::string> SweepResult::columns() const {
  std::vector<std::string> ours{"tau"};
  SweepRow::for_each_column(row(0, 0), [&](std::string_view name, const auto&) { ours.emplace_back(name); });
  std::vector<std::string> names;
  names.reserve(plan.axes.size() + ours.size());
  for (const SweepPlan::Axis& axis : plan.axes) {
    // No parameter has a dot in its name.
    names.push_back(std::ranges::count(ours, axis.name) > 0 ? "parameter." + axis.name : axis.name);
  }
  names.insert(names.end(), ours.begin(), ours.end());
  return names;
}

SweepResult finish_sweep(SweepPlan plan, std::vector<CellOutcome> outcomes) {
  const auto fits = [&](const CellOutcome& outcome) {
    return outcome.rows.size() == plan.taus.size() && std::ranges::all_of(outcome.rows, [&](const SweepRow& row) {
             return row.unshifted.has_value() == plan.has_file_units();
           });
  };
  if (outcomes.size() != plan.cell_count() || !std::ranges::all_of(outcomes, fits)) {
    refuse("the result is damaged: its rows do not fit its axes and its values of τ");
  }
  SweepResult result{std::move(plan), 0, {}};
  result.rows.reserve(outcomes.size());
  for (CellOutcome& outcome : outcomes) {
    result.cells_in_arb += outcome.used_arb ? 1 : 0;
    result.rows.push_back(std::move(outcome.rows));
  }
  return result;
}

}  // namespace certmdp
