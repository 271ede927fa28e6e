#include "certmdp/commands/certify/certify_plots.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "certmdp/render/svg.hpp"

namespace certmdp {
namespace {

double as_plotted(const std::string& exact) { return parse_rational(exact).convert_to<double>(); }

Grid sketch_grid(const CertifyResult& result) {
  const auto positions = [&](const CertifyResult::Range& range) {
    const double from = as_plotted(range.from);
    const double step = (as_plotted(range.to) - from) / static_cast<double>(result.sketch->map_side - 1);
    std::vector<double> values;
    values.reserve(result.sketch->map_side);
    for (const std::size_t index : indices(result.sketch->map_side)) {
      values.push_back(from + step * static_cast<double>(index));
    }
    return values;
  };
  const auto& [x_name, x] = result.ranges[0];
  const auto& [y_name, y] = result.ranges[1];
  return {x_name, positions(x), y_name, positions(y),
          std::pair(std::strtod(x.baseline.c_str(), nullptr), std::strtod(y.baseline.c_str(), nullptr))};
}

void add_effects(Document& document, const ValueSketch& sketch) {
  std::vector<Named<double>> effects;
  for (const auto& [name, points] : sketch.profiles) {
    double least = HUGE_VAL;
    double most = -HUGE_VAL;
    for (const auto& [position, value] : points) {
      least = std::fmin(least, value);
      most = std::fmax(most, value);
    }
    if (std::isfinite(most - least)) {
      effects.push_back({name, most - least});
    }
  }
  std::ranges::stable_sort(effects, std::greater(), &Named<double>::value);
  std::vector<std::string> names;
  Bars bars;
  for (const auto& [name, effect] : effects) {
    names.push_back(name);
    bars.heights.push_back(effect);
  }
  if (!names.empty()) {
    document.figure(
        "effects",
        "How far each parameter moves the value within its range, with the others at the lowest model found.",
        bar_plot("parameter", "change in the value", names, {bars}));
  }
}

}  // namespace

void add_tau_plot(Document& document, const CertifyResult& result) {
  Series baseline{"baseline", {}, SeriesStyle::marked};
  Series worst{"guaranteed", {}, SeriesStyle::marked};
  for (const PolicyCertificate& policy : result.policies) {
    if (const double tau = as_plotted(policy.tau); tau > 0) {
      baseline.points.emplace_back(tau, policy.value.approximate());
      worst.points.emplace_back(tau, policy.worst_value.lower().approximate());
    }
  }
  if (worst.points.empty()) {
    return;
  }
  std::ranges::sort(baseline.points, {}, &std::pair<double, double>::first);
  std::ranges::sort(worst.points, {}, &std::pair<double, double>::first);
  std::vector<Series> series{baseline, worst};
  // A logarithmic axis has no place for 0.
  if (const PolicyCertificate& coldest = result.coldest_policy(); as_plotted(coldest.tau) == 0) {
    const double level = coldest.worst_value.lower().approximate();
    series.push_back({"guaranteed at τ = 0",
                      {{worst.points.front().first, level}, {worst.points.back().first, level}},
                      worst.points.size() > 1 ? SeriesStyle::dashed : SeriesStyle::points});
  }
  document.figure("value-against-tau", "The baseline's value and the guaranteed value, for the policy of each τ.",
                  line_plot({"τ", true}, {"value"}, series));
}

void add_sketch(Document& document, const CertifyResult& result) {
  const ValueSketch& sketch = result.sketch.value();
  document.heading("What moves the value");
  const bool has_several = sketch.profiles.size() > 1;
  document.paragraph(
      fmt::format("This is drawn from samples in double precision, and the guarantee does not rest on it.{}",
                  has_several ? " The folder figures/ also has the value along each range." : ""));
  if (has_several) {
    add_effects(document, sketch);
  }
  const double guaranteed = result.policies[result.leading_policy()].worst_value.lower().approximate();
  for (const std::size_t index : indices(sketch.profiles.size())) {
    const auto& [name, points] = sketch.profiles[index];
    if (points.empty()) {
      continue;
    }
    const Series floor{
        "guaranteed", {{points.front().first, guaranteed}, {points.back().first, guaranteed}}, SeriesStyle::dashed};
    const LinePlot plot = line_plot({name}, {"value"}, {{"value", points}, floor});
    const std::string file = fmt::format("value-along-range-{}", index + 1);
    const std::string caption =
        fmt::format("The value against {}{}.", name, has_several ? ", through the lowest model found" : "");
    if (has_several) {
      document.attach(fmt::format("figures/{}.svg", file), to_svg(plot, caption));
    } else {
      document.figure(file, caption, plot);
    }
  }
  if (sketch.map_side > 0) {
    document.figure("value-map", "The value over both ranges.",
                    heat_plot(sketch_grid(result), {{"", sketch.map}}, "value"));
  }
}

}  // namespace certmdp
