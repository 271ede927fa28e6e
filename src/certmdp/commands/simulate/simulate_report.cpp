#include "certmdp/commands/simulate/simulate_report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "certmdp/commands/shared/report_parts.hpp"
#include "certmdp/core/model/layout.hpp"

namespace certmdp {
namespace {

constexpr std::size_t kMostVisitedShown = 10;

Row estimate_row(const std::string& label, const Json& estimate) {
  const Json& interval = estimate.at("interval_95");
  const double mean = estimate.at("mean");
  const double low = interval.at("lo");
  const double high = interval.at("hi");
  // Enough digits to show the interval's width.
  const double width = high > low ? std::log10(std::abs(mean) / (high - low)) : 0;
  const int digits = static_cast<int>(std::clamp(width + 3, 4.0, 15.0));
  Cell place("inside", Tone::good);
  if (!interval.at("covers_exact").get<bool>()) {
    place = estimate.at("safe_interval").at("covers_exact").get<bool>() ? Cell("outside, within chance", Tone::warning)
                                                                        : Cell("outside, beyond chance", Tone::bad);
  }
  return {label, fmt::format("{:.{}g}", mean, digits), fmt::format("{:.{}g} to {:.{}g}", low, digits, high, digits),
          enclosure_text(estimate.at("exact"), std::min(digits + 2, 15)), place};
}

void add_occupancy_rows(std::vector<Row>& rows, const Json& states, const Json& occupancy) {
  std::vector<std::pair<double, std::size_t>> ranked;
  for (const std::size_t state : indices(occupancy.size())) {
    ranked.emplace_back(-occupancy.at(state).at("mean").get<double>(), state);
  }
  std::ranges::sort(ranked);
  ranked.resize(std::min(ranked.size(), kMostVisitedShown));
  for (const auto& [share, state] : ranked) {
    rows.push_back(estimate_row("occupancy of " + states.at(state).get<std::string>(), occupancy.at(state)));
  }
}

void add_simulation_verdict(Document& document, const Json& result) {
  const std::string chance =
      fmt::format("Chance alone does that with probability below {:g}.", result.at("false_alarm_rate").get<double>());
  if (result.at("verdict") == "disagrees") {
    document.verdict(Tone::bad, "The simulation disagrees with an exact value. " + chance);
  } else if (result.at("verdict") == "biased") {
    document.verdict(Tone::warning, "This clock is biased: its paths miss an exact value of the model. " + chance);
  } else if (result.at("clock") == "event") {
    document.verdict(Tone::good,
                     "The simulation agrees with the exact values. That is statistical evidence, not proof.");
  } else {
    document.verdict(Tone::plain, "This clock may be biased, but these paths are too few to show it beyond chance.");
  }
}

std::string clock_sentence(const Json& result) {
  if (result.at("clock") == "grid") {
    return fmt::format("An action is drawn every {} and kept in between", result.at("step").get<double>());
  }
  return result.at("clock") == "hold" ? "An action is kept until the next jump"
                                      : "An action is drawn at each event of a clock that does not depend on it";
}

}  // namespace

Document simulate_report(const Json& result) {
  Document document("Simulation of " + result.at("inputs").at(0).at("name").get<std::string>());
  add_simulation_verdict(document, result);
  document.paragraph(model_summary(result));
  document.paragraph(fmt::format("{}: {} up to time {:.4g}, with {:.1f} events or steps each on average.",
                                 clock_sentence(result), counted(result.at("paths"), "path"),
                                 result.at("path_length").get<double>(), result.at("events_per_path").get<double>()));
  std::vector<Row> rows;
  for (const auto& estimate : result.at("estimates").items()) {
    if (estimate.value().is_array()) {
      add_occupancy_rows(rows, result.at("states"), estimate.value());
    } else {
      rows.push_back(estimate_row(estimate.key(), estimate.value()));
    }
  }
  document.table({"quantity", "mean", "95 % interval", "exact", "the exact value is"}, rows);
  add_notices(document, result);
  document.paragraph(
      "A 95 % interval misses one time in twenty, and more often where rare paths matter. The verdict uses wider "
      "intervals that hold whatever the law; --json gives them" +
      std::string(result.value("states", Json::array()).size() > kMostVisitedShown ? ", and every state." : "."));
  document.end_summary();
  document.code(fmt::format("{} --clock {}{} --paths {} --seed {}", model_command(result),
                            result.at("clock").get<std::string>(),
                            result.at("step").is_null() ? "" : " --step " + result.at("step").dump(),
                            result.at("paths").dump(), result.at("seed").dump()));
  add_provenance(document, result);
  return document;
}

}  // namespace certmdp
