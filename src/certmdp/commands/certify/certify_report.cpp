#include "certmdp/commands/certify/certify_report.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "certmdp/commands/certify/box_models.hpp"
#include "certmdp/commands/certify/certify_answer.hpp"
#include "certmdp/commands/shared/report_parts.hpp"
#include "certmdp/core/theory/shifted_value.hpp"
#include "certmdp/render/plot.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

double as_plotted(const std::string& exact) { return parse_rational(exact).convert_to<double>(); }

void add_policies(Document& document, const CertifyResult& result) {
  const long digits = shown_digits(result);
  std::vector<Row> rows;
  rows.reserve(result.policies.size());
  for (const PolicyCertificate& policy : result.policies) {
    rows.push_back({{policy.tau, policy.tau == result.best_tau ? Tone::good : Tone::plain},
                    policy.value.text(digits),
                    policy.worst_value.rounded_down(digits),
                    policy.worst_value.rounded_up(digits),
                    policy.has_witness() ? point_text(policy.worst_at) : "none"});
  }
  document.heading("The least value at each τ");
  document.table({"τ", "baseline", "at least", "at most", "lowest model found"}, rows);
}

std::string epsilon_text(const SavedInterval& epsilon) {
  if (epsilon.lower().is_infinite() && epsilon.lower().is_positive()) {
    return "none: a jump is lost";
  }
  if (!epsilon.upper().is_finite()) {
    return fmt::format("{} or more", epsilon.lo);
  }
  const bool has_three_digits =
      at_least(abs(epsilon.upper()) / 1000, epsilon.upper() - epsilon.lower()) == Verdict::holds;
  return has_three_digits ? epsilon.hi : fmt::format("{} (at least {})", epsilon.hi, epsilon.lo);
}

std::string bound_cell(const std::optional<SavedInterval>& bound) {
  return bound && bound->is_bounded() ? bound->rounded_down(kShownDigits) : "none";
}

void add_box_certificates(Document& document, const CertifyResult& result) {
  std::vector<Row> rows;
  bool has_useless = false;
  for (const PolicyCertificate& policy : result.policies) {
    for (const auto& [name, set] : policy.sets) {
      has_useless = has_useless || set.is_useless;
      rows.push_back({policy.tau, name, epsilon_text(set.least_epsilon), bound_cell(set.paper_bound),
                      bound_cell(set.guaranteed_value) + (set.is_useless ? " (useless)" : ""),
                      "≥ " + policy.worst_value.rounded_down(kShownDigits)});
    }
  }
  if (rows.empty()) {
    return;
  }
  document.heading("The paper's sets, made large enough to hold these ranges");
  document.table({"τ", "set", "least ε", "paper's bound", "best bound", "true least value"}, rows);
  document.paragraph(fmt::format(
      "A set holds far more models than the ranges do, so it guarantees less. For the global set the best bound is "
      "sharp_global_bound.{}",
      has_useless ? " A useless bound is below the least reward over r, which every policy earns." : ""));
}

void add_tau_plot(Document& document, const CertifyResult& result) {
  std::vector<const PolicyCertificate*> policies;
  std::ranges::transform(result.policies, std::back_inserter(policies), [](const auto& policy) { return &policy; });
  std::ranges::sort(policies, {}, [](const PolicyCertificate* policy) { return parse_rational(policy->tau); });
  Series baseline{"baseline", {}, SeriesStyle::marked};
  Series worst{"guaranteed", {}, SeriesStyle::marked};
  for (const PolicyCertificate* policy : policies) {
    baseline.points.emplace_back(as_plotted(policy->tau), policy->value.approximate());
    worst.points.emplace_back(as_plotted(policy->tau), policy->worst_value.approximate());
  }
  const bool is_logarithmic = worst.points.front().first > 0;
  document.heading("Which τ?");
  document.figure("value-against-tau", "The baseline's value and the guaranteed value, for the policy of each τ.",
                  line_plot({"τ", is_logarithmic}, {"value"}, {baseline, worst}));
}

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

void add_sketch(Document& document, const CertifyResult& result) {
  const ValueSketch& sketch = *result.sketch;
  const PolicyCertificate& policy = result.policies[result.leading_policy()];
  document.heading("The value within the ranges");
  document.paragraph(fmt::format(
      "These plots are for τ = {}. They are drawn from samples in double precision, and the guarantee does not rest on "
      "them.",
      sketch.tau));
  const double guaranteed = policy.worst_value.approximate();
  for (const std::size_t index : indices(sketch.profiles.size())) {
    const auto& [name, points] = sketch.profiles[index];
    if (points.empty()) {
      continue;
    }
    const Series floor{
        "guaranteed", {{points.front().first, guaranteed}, {points.back().first, guaranteed}}, SeriesStyle::dashed};
    document.figure(fmt::format("value-along-range-{}", index + 1),
                    fmt::format("The value against {}{}.", name,
                                result.ranges.size() > 1 ? ", through the lowest model found" : ""),
                    line_plot({name}, {"value"}, {{"value", points}, floor}));
  }
  if (sketch.map_side > 0) {
    document.figure("value-map", "The value over both ranges.",
                    heat_plot(sketch_grid(result), {{"", sketch.map}}, "value"));
  }
}

void add_method(Document& document, const CertifyResult& result) {
  std::size_t pieces = 0;
  for (const std::size_t index : indices(result.policy_follows_tau ? result.policies.size() : 1)) {
    pieces += result.policies[index].pieces;
  }
  document.heading("How sure this is");
  document.paragraph(fmt::format(
      "The policy is the baseline's, and stays the same in every model. The lower bound covers every point of the "
      "ranges, and not a grid: they were divided, and {} bounded in interval arithmetic. The upper bound is the value "
      "of one model, enclosed in multiprecision. Guarantees are rounded down.",
      counted(pieces, "piece") + (pieces == 1 ? " was" : " were")));
  document.code(model_command(result.head) + (result.threshold ? " --at-least=" + shell_quoted(*result.threshold)
                                                               : " --gap " + shell_quoted(result.gap)));
}

}  // namespace

Document certify_report(const CertifyResult& result) {
  Document document("The worst case of " + result.head.file_name());
  add_certify_answer(document, result);
  add_unshifted_summary(document, result.head);
  add_notices(document, result.head);
  const bool compares_policies = result.policy_follows_tau && result.policies.size() > 1;
  if (compares_policies) {
    add_policies(document, result);
  }
  add_box_certificates(document, result);
  const auto below = std::ranges::find(result.policies, std::optional(Verdict::fails), &PolicyCertificate::at_least);
  const PolicyCertificate& lowest = below != result.policies.end() ? *below : result.policies[result.leading_policy()];
  if (lowest.has_witness()) {
    document.heading("To see the lowest model found");
    document.code(lowest.replay);
  }
  document.end_summary();
  if (compares_policies) {
    add_tau_plot(document, result);
  }
  if (result.sketch) {
    add_sketch(document, result);
  }
  add_method(document, result);
  add_provenance(document, result.head);
  return document;
}

}  // namespace certmdp
