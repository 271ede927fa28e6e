#include "certmdp/commands/simulate/simulate_report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "certmdp/commands/shared/report_parts.hpp"
#include "certmdp/core/model/layout.hpp"
#include "certmdp/formats/json/json.hpp"

namespace certmdp {
namespace {

constexpr std::size_t kMostVisitedShown = 10;

Cell place_of_exact(const SimulatedValue& estimate) {
  if (estimate.interval_95.covers_exact) {
    return {"inside", Tone::good};
  }
  return estimate.safe_interval.covers_exact ? Cell("outside, within chance", Tone::warning)
                                             : Cell("outside, beyond chance", Tone::bad);
}

Row estimate_row(const std::string& label, const SimulatedValue& estimate) {
  const double mean = estimate.mean;
  const double low = estimate.interval_95.lo;
  const double high = estimate.interval_95.hi;
  // Enough digits to show the interval's width.
  const double width = high > low ? std::log10(std::abs(mean) / (high - low)) : 0;
  const int digits = static_cast<int>(std::clamp(width + 3, 4.0, 15.0));
  return {label, fmt::format("{:.{}g}", mean, digits), fmt::format("{:.{}g} to {:.{}g}", low, digits, high, digits),
          estimate.exact.text(std::min(digits + 2, 15)), place_of_exact(estimate)};
}

void add_occupancy_rows(std::vector<Row>& rows, const std::vector<std::string>& states,
                        const std::vector<SimulatedValue>& occupancy) {
  std::vector<std::pair<double, std::size_t>> ranked;
  for (const std::size_t state : indices(occupancy.size())) {
    ranked.emplace_back(-occupancy.at(state).mean, state);
  }
  std::ranges::sort(ranked);
  ranked.resize(std::min(ranked.size(), kMostVisitedShown));
  for (const auto& [share, state] : ranked) {
    rows.push_back(estimate_row("occupancy of " + states.at(state), occupancy.at(state)));
  }
}

void add_simulation_verdict(Document& document, const SimulateResult& result) {
  const std::string chance =
      fmt::format("Chance alone does that with probability below {:g}.", result.false_alarm_rate);
  if (result.verdict == SimulateResult::Agreement::disagrees) {
    document.verdict(Tone::bad, "The simulation disagrees with an exact value. " + chance);
  } else if (result.verdict == SimulateResult::Agreement::biased) {
    document.verdict(Tone::warning, "This clock is biased: its paths miss an exact value of the model. " + chance);
  } else if (result.clock.kind == Clock::Kind::event) {
    document.verdict(Tone::good,
                     "The simulation agrees with the exact values. That is statistical evidence, not proof.");
  } else {
    document.verdict(Tone::plain, "This clock may be biased, but these paths are too few to show it beyond chance.");
  }
}

std::string clock_sentence(Clock clock) {
  switch (clock.kind) {
    case Clock::Kind::grid: return fmt::format("An action is drawn every {} and kept in between", clock.step);
    case Clock::Kind::hold: return "An action is kept until the next jump";
    case Clock::Kind::event: break;
  }
  return "An action is drawn at each event of a clock that does not depend on it";
}

}  // namespace

Document simulate_report(const SimulateResult& result) {
  Document document("Simulation of " + result.head.file_name());
  add_simulation_verdict(document, result);
  document.paragraph(model_summary(result.head));
  document.paragraph(fmt::format("{}: {} up to time {:.4g}, with {:.1f} events or steps each on average.",
                                 clock_sentence(result.clock), counted(result.paths, "path"), result.path_length,
                                 result.events_per_path));
  std::vector<Row> rows;
  for (const auto& [name, quantity] : result.estimates) {
    if (quantity.is_by_state) {
      add_occupancy_rows(rows, result.states, quantity.values);
    } else {
      rows.push_back(estimate_row(name, quantity.values.front()));
    }
  }
  document.table({"quantity", "mean", "95 % interval", "exact", "the exact value is"}, rows);
  add_notices(document, result.head);
  document.paragraph(
      "A 95 % interval misses one time in twenty, and more often where rare paths matter. The verdict uses wider "
      "intervals that hold whatever the law; --json gives them" +
      std::string(result.states.size() > kMostVisitedShown ? ", and every state." : "."));
  document.end_summary();
  document.code(fmt::format("{} --clock {}{} --paths {} --seed {}", model_command(result.head),
                            clock_word(result.clock.kind),
                            result.clock.kind == Clock::Kind::grid ? " --step " + to_line(result.clock.step) : "",
                            result.paths, result.seed));
  add_provenance(document, result.head, result.seed);
  return document;
}

}  // namespace certmdp
