#include "certmdp/commands/sweep/sweep_consistency.hpp"
#include "certmdp/commands/sweep/sweep_result.hpp"
#include "certmdp/formats/results/contradictions.hpp"
#include "certmdp/formats/results/verdict_json.hpp"
#include "certmdp/support/limits.hpp"

namespace certmdp {

static void map_json(const JsonSlot& json, SweepPlan::Axis& axis) {
  json.field("name", axis.name);
  json.field("values", axis.values);
  json.field("baseline", axis.baseline);
}

static void map_json(const JsonSlot& json, SweepPlan::SetGuarantee& guarantee) {
  json.field("unshifted_guaranteed_value", guarantee.unshifted_guaranteed_value);
  json.field("useless", guarantee.is_useless);
}

static void map_json(const JsonSlot& json, SweepPlan::TauGuarantees& guarantees) {
  json.field("unshifted_value", guarantees.unshifted_value);
  for (const SweepSet set : kSweepSets) {
    json.field(to_string(set), guarantees.sets[set]);
  }
}

void map_json(const JsonSlot& json, SweepPlan& plan) {
  map_json(json, plan.head);
  json.field("filter", plan.uses_filter);
  json.field("max_bits", plan.cap_bits);
  json.field("policy_follows_tau", plan.policy_follows_tau);
  json.field("axes", plan.axes);
  json.field("taus", plan.taus);
  if (json.is_read() || plan.has_file_units()) {
    json.newer_field("guarantees", plan.guarantees);
  }
  std::size_t rows = plan.taus.size();
  for (const SweepPlan::Axis& axis : plan.axes) {
    rows = std::min(rows * axis.values.size(), limits::kGridCells + 1);
  }
  if (plan.axes.empty() || rows == 0 || rows > limits::kGridCells) {
    json.member("axes").reject("with the values of τ, this is no grid that a sweep can have");
  }
  if (plan.has_file_units() && plan.guarantees.size() != plan.taus.size()) {
    json.member("guarantees").reject("one entry for each τ is needed here");
  }
}

static void map_field(const JsonSlot& json, std::string& figure) { map_json(json, figure); }
static void map_field(const JsonSlot& json, Verdict& inside) { map_membership(json, inside); }
static void map_field(const JsonSlot& json, bool& applies) { json.word(applies, {true, false}, field_text); }

static void map_field(const JsonSlot& json, BoundCheck& check) {
  using enum BoundCheck;
  json.word(check, {none, holds, undecided, fails}, to_string);
}

static std::size_t column_count(const SweepRow& row) {
  std::size_t count = 0;
  SweepRow::for_each_column(row, [&](std::string_view, const auto&) { ++count; });
  return count;
}

/// An array that starts with `lead` other fields.
static void map_row(const JsonSlot& json, SweepRow& row, std::size_t lead) {
  const std::size_t size = json.as_array(lead + column_count(row));
  if (size > lead + column_count(row)) {
    row.unshifted = SweepRow::InFileUnits{};
  }
  if (size < lead + column_count(row)) {
    json.reject("the row lacks some of its columns");
  }
  std::size_t index = lead;
  SweepRow::for_each_column(row, [&](std::string_view, auto& field) { map_field(json.item(index++), field); });
}

/// The rows, and then whether Arb was needed.
void map_json(const JsonSlot& json, CellOutcome& outcome) {
  const std::size_t size = json.as_array(outcome.rows.size() + 1);
  if (size == 0) {
    json.reject("a cell's rows are needed here");
  }
  outcome.rows.resize(size - 1);
  for (const std::size_t tau : indices(outcome.rows.size())) {
    map_row(json.item(tau), outcome.rows[tau], 0);
  }
  map_json(json.item(size - 1), outcome.used_arb);
}

/// They follow from the rows, so reading only compares them.
static void map_counts(const JsonSlot& json, const SweepResult& result) {
  if (json.as_array(result.plan.taus.size()) != result.plan.taus.size()) {
    json.reject("one entry for each τ is needed here");
  }
  for (const std::size_t tau : indices(result.plan.taus.size())) {
    const SweepCounts counts = result.counts(tau);
    const JsonSlot entry = json.item(tau);
    const auto map_count = [&](std::string_view key, std::size_t count) {
      std::size_t stated = count;
      entry.field(key, stated);
      if (stated != count) {
        reject_as_inconsistent(entry.member(key), "the rows give another count");
      }
    };
    entry.derived_field("tau", result.plan.taus[tau]);
    for (const SweepSet set : kSweepSets) {
      map_count(to_string(set), counts.inside[set]);
    }
    map_count("broken_bounds", counts.broken_bounds);
    map_count("undecided", counts.undecided);
    if (result.plan.has_file_units()) {
      map_count("reward_applies", counts.reward_applies);
    }
  }
}

static void map_rows(const JsonSlot& json, SweepResult& result) {
  const SweepPlan& plan = result.plan;
  const std::size_t count = plan.cell_count() * plan.taus.size();
  if (json.as_array(count) != count) {
    json.reject("a row for each cell and τ is needed here");
  }
  result.rows.resize(plan.cell_count(), std::vector<SweepRow>(plan.taus.size()));
  for (const std::size_t index : indices(count)) {
    const JsonSlot row = json.item(index);
    SweepRow& own = result.rows[index / plan.taus.size()][index % plan.taus.size()];
    map_row(row, own, plan.axes.size() + 1);
    if (own.unshifted.has_value() != plan.has_file_units()) {
      row.reject("the row has the wrong number of columns");
    }
    if (json.is_read()) {
      require_consistent(row, own, plan, index % plan.taus.size());
    }
    for (const std::size_t axis : indices(plan.axes.size() + 1)) {
      std::string place = axis < plan.axes.size() ? plan.coordinate(index / plan.taus.size(), axis)
                                                  : plan.taus[index % plan.taus.size()];
      map_json(row.item(axis), place);
    }
  }
}

void map_json(const JsonSlot& json, SweepResult& result) {
  map_json(json, result.plan);
  json.derived_field("cells", result.plan.cell_count());
  json.field("cells_in_arb", result.cells_in_arb);
  if (!json.is_read()) {
    map_counts(json.member("counts"), result);
    json.derived_field("columns", result.columns());
  }
  map_rows(json.member("rows"), result);
  if (json.is_read() && json.has("counts")) {
    map_counts(json.member("counts"), result);
  }
}

}  // namespace certmdp
