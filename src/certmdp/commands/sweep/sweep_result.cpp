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

SweepCounts SweepResult::counts(std::size_t tau) const {
  SweepCounts counts;
  const auto count_if = [](bool condition, std::size_t& count) { count += condition ? 1 : 0; };
  for (const std::size_t cell : indices(plan.cell_count())) {
    const SweepRow& own = row(cell, tau);
    for (const SweepSet set : kSweepSets) {
      count_if(own.inside[set] == Verdict::holds, counts.inside[set]);
      count_if(own.inside[set] == Verdict::undecided, counts.undecided);
    }
    count_if(own.inside.reward == Verdict::holds && own.unshifted && own.unshifted->reward_applies,
             counts.reward_applies);
    count_if(own.bound_check == BoundCheck::fails, counts.broken_bounds);
    count_if(own.bound_check == BoundCheck::undecided, counts.undecided);
  }
  return counts;
}

std::size_t SweepResult::total(std::size_t SweepCounts::*count) const {
  std::size_t sum = 0;
  for (const std::size_t tau : indices(plan.taus.size())) {
    sum += counts(tau).*count;
  }
  return sum;
}

std::vector<std::string> SweepResult::columns() const {
  std::vector<std::string> names;
  std::ranges::transform(plan.axes, std::back_inserter(names), &SweepPlan::Axis::name);
  names.emplace_back("tau");
  SweepRow::for_each_column(rows.front(), [&](std::string_view name, const auto&) { names.emplace_back(name); });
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
  result.rows.reserve(outcomes.size() * result.plan.taus.size());
  for (CellOutcome& outcome : outcomes) {
    result.cells_in_arb += outcome.used_arb ? 1 : 0;
    std::ranges::move(std::exchange(outcome.rows, {}), std::back_inserter(result.rows));
  }
  return result;
}

}  // namespace certmdp
