#include <algorithm>
#include <cmath>
#include <optional>

#include "certmdp/commands/simulate/simulate_result.hpp"
#include "certmdp/formats/results/contradictions.hpp"

namespace certmdp {
namespace {

std::string_view agreement_word(SimulateResult::Agreement verdict) {
  switch (verdict) {
    case SimulateResult::Agreement::agrees: return "agrees";
    case SimulateResult::Agreement::biased: return "biased";
    case SimulateResult::Agreement::disagrees: break;
  }
  return "disagrees";
}

void map_clock(const JsonSlot& json, Clock& clock) {
  using Kind = Clock::Kind;
  json.member("clock").word(clock.kind, {Kind::event, Kind::hold, Kind::grid}, clock_word);
  std::optional<double> step = clock.kind == Kind::grid ? std::optional(clock.step) : std::nullopt;
  json.field("step", step);
  if (step.has_value() != (clock.kind == Kind::grid)) {
    json.member("step").reject("the grid clock has a step, and no other has");
  }
  clock.step = step.value_or(0);
}

}  // namespace

std::string_view clock_word(Clock::Kind kind) {
  switch (kind) {
    case Clock::Kind::hold: return "hold";
    case Clock::Kind::grid: return "grid";
    case Clock::Kind::event: break;
  }
  return "event";
}

static void map_json(const JsonSlot& json, SimulatedValue::Interval& interval) {
  json.field("lo", interval.lo);
  json.field("hi", interval.hi);
  json.field("covers_exact", interval.covers_exact);
  if (json.is_read() && interval.lo > interval.hi) {
    reject_as_inconsistent(json, "lo is above hi");
  }
}

static void map_json(const JsonSlot& json, SimulatedValue& value) {
  json.field("mean", value.mean);
  if (json.is_read() && std::isnan(value.mean)) {
    json.member("mean").reject("a number is needed here");
  }
  json.field("standard_error", value.standard_error);
  json.field("interval_95", value.interval_95);
  json.field("safe_interval", value.safe_interval);
  json.field("exact", value.exact);
}

static void map_json(const JsonSlot& json, SimulatedQuantity& quantity) {
  if (json.is_read()) {
    quantity.is_by_state = json.is_array();
    quantity.values.resize(1);
  }
  if (quantity.is_by_state) {
    map_json(json, quantity.values);
  } else {
    map_json(json, quantity.values.front());
  }
}

void map_json(const JsonSlot& json, SimulateResult& result) {
  using Agreement = SimulateResult::Agreement;
  map_json(json, result.head);
  json.field("seed", result.seed);
  map_clock(json, result.clock);
  json.field("paths", result.paths);
  json.field("path_length", result.path_length);
  json.field("events_per_path", result.events_per_path);
  json.field("false_alarm_rate", result.false_alarm_rate);
  if (json.is_read() ? json.has("states") : !result.states.empty()) {
    json.field("states", result.states);
  }
  const JsonSlot estimates = json.member("estimates");
  map_json(estimates, result.estimates);
  for (const auto& [name, quantity] : result.estimates) {
    if (quantity.is_by_state && quantity.values.size() != result.states.size()) {
      estimates.member(name).reject("one entry for each state is needed here");
    }
  }
  json.member("verdict").word(result.verdict, {Agreement::agrees, Agreement::disagrees, Agreement::biased},
                              agreement_word);
  const bool covers_all = std::ranges::all_of(result.estimates, [](const Named<SimulatedQuantity>& quantity) {
    return std::ranges::all_of(quantity.value.values, [](const auto& each) { return each.safe_interval.covers_exact; });
  });
  if (json.is_read() && covers_all != (result.verdict == Agreement::agrees)) {
    reject_as_inconsistent(json.member("verdict"), "the safe intervals say otherwise");
  }
}

}  // namespace certmdp
