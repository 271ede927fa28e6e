#include <utility>

#include "certmdp/commands/eval/eval_result.hpp"
#include "certmdp/core/model/layout.hpp"
#include "certmdp/support/limits.hpp"

namespace certmdp {
namespace {

void map_entry(const JsonSlot& json, QuantityTable& table, std::size_t place) {
  if (json.is_read()) {
    if (!json.is_null()) {
      map_json(json, table.entries[place]);
    }
  } else if (auto entry = table.entries.extract(place)) {
    map_json(json, entry.mapped());
  }
}

void map_table(const JsonSlot& json, QuantityTable& table) {
  if (table.shape == Shape::scalar) {
    map_entry(json, table, 0);
    return;
  }
  if (json.as_array(table.rows) != table.rows) {
    json.reject("one entry for each state is needed here");
  }
  for (const std::size_t state : indices(table.rows)) {
    const JsonSlot row = json.item(state);
    if (table.shape == Shape::by_state) {
      map_entry(row, table, state);
      continue;
    }
    if (row.as_array(table.columns) != table.columns) {
      row.reject("one entry for each action is needed here");
    }
    for (const std::size_t action : indices(table.columns)) {
      map_entry(row.item(action), table, table.place(state, action));
    }
  }
}

/// Without entries, and with the shape that the saved values have.
QuantityTable table_shaped_like(const JsonSlot& saved, const EvalResult& result) {
  if (!saved.is_array()) {
    return {};
  }
  if (saved.as_array(0) == 0) {
    saved.reject("one entry for each state is needed here");
  }
  if (saved.item(0).is_array()) {
    return {Shape::by_pair, result.states.size(), result.actions.size(), {}};
  }
  return {Shape::by_state, result.states.size(), 1, {}};
}

void map_quantities(const JsonSlot& json, EvalResult& result) {
  for (const std::string& name : json.as_object()) {
    result.quantities.push_back({name, table_shaped_like(json.member(name), result)});
  }
  for (auto& [name, table] : result.quantities) {
    map_table(json.member(name), table);
  }
}

}  // namespace

void map_json(const JsonSlot& json, EvalResult& result) {
  map_json(json, result.head);
  json.field("digits", result.digits);
  if (result.digits < 1 || result.digits > limits::kDigits) {
    json.member("digits").reject("no run has this many digits");
  }
  if (json.is_read() ? json.has("states") : !result.states.empty()) {
    json.field("states", result.states);
    json.field("actions", result.actions);
  }
  map_quantities(json.member("quantities"), result);
  json.field("skipped", result.skipped);
}

}  // namespace certmdp
