#include <fmt/core.h>

#include "certmdp/commands/reproduce/learning/effects.hpp"
#include "certmdp/commands/reproduce/learning/surfaces.hpp"
#include "certmdp/commands/train/policy_table.hpp"
#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/theory/refinement.hpp"

namespace certmdp {
namespace {

/// A policy's totals on the nominal model and in its worst cell.
struct EnclosedTotals {
  Ball nominal;
  Ball worst;
  /// Whether both confirm the surface's doubles to nine digits.
  bool confirm = true;
};

EnclosedTotals enclose_totals(const RobustnessStudy& study, const std::vector<double>& policy, const Surface& surface) {
  EnclosedTotals totals;
  const auto enclose = [&](std::size_t cell) {
    Ball total = enclose_scalar(with_policy(cell_case(study, cell), policy), "horizon_value", 11) +
                 study.shift * study.setup.horizon;
    const Ball computed = Ball::from_double(surface[cell], Precision{}.bits);
    totals.confirm = totals.confirm && (abs(total) - 1'000'000'000 * abs(total - computed)).is_positive();
    return total;
  };
  totals.nominal = enclose(surface.size() - 1);
  totals.worst = enclose(worst_cell(surface));
  return totals;
}

Ball worst_case_gain(const std::vector<EnclosedTotals>& totals, std::size_t row) {
  return 100 * (totals[row].worst - totals.front().worst) / abs(totals.front().worst);
}

std::string gain_text(const Ball& percent) {
  return fmt::format("{:+.4f} %", std::round(1e4 * percent.approximate()) / 1e4 + 0.0);
}

}  // namespace

PartResult run_optimal_robustness(const RobustnessStudy& study, const ReproduceSettings& settings) {
  const Checkpoints checkpoints(settings.checkpoints);
  const Case nominal = study.setup.load();
  std::vector<std::vector<double>> policies(kTemperatures.size());
  for_each_piece("optimal policies", policies.size(),
                 [&](std::size_t row) { policies[row] = optimal_in_doubles(study.setup.load(kTemperatures.at(row))); });
  policies.push_back(rounded_policy(*nominal.layout, with_noise(*nominal.layout, policies.front()), false));
  const std::vector<Surface> rows = score_policies(study, policies, "optimal", checkpoints);
  std::vector<EnclosedTotals> totals(rows.size());
  for_each_piece("enclosing totals", rows.size(),
                 [&](std::size_t row) { totals[row] = enclose_totals(study, policies[row], rows[row]); });

  PartResult result;
  result.is_sound = std::ranges::all_of(totals, &EnclosedTotals::confirm);
  const std::size_t best = best_row(rows);
  // The paper prints gains to 0.01 %, so one counts here if it would show there.
  const Agreement agreement = agreement_if((200 * worst_case_gain(totals, best) - 1).is_positive());
  const std::string gain = fmt::format("{} at {}", gain_text(worst_case_gain(totals, best)), row_label(best));
  const std::string published = study.published ? fmt::format("{:+} %", study.published->best_gain) : "positive";
  result.summary = fmt::format(
      "With soft-optimal policies the paper's effect {0}: the best worst-case gain over the greedy policy is {1}, and "
      "at the paper's {4} it is {2} (paper: {3}), on {5} × {6} cells of {7}.",
      appearance(agreement), gain, gain_text(worst_case_gain(totals, study.mapped)), published, row_label(study.mapped),
      study.points, study.points, study.setup.model_text());
  result.comparisons.push_back(
      {"Some τ > 0 improves the worst case, if training is perfect", published + ", trained", gain, agreement});
  compare_surfaces(result, study, rows);

  add_study_settings(result.body, study);
  std::vector<Row> table;
  for (const std::size_t row : indices(rows.size())) {
    table.push_back({row_label(row), to_text(totals[row].nominal, 8), to_text(totals[row].worst, 8),
                     cell_text(study, worst_cell(rows[row])), fmt::format("{:.3f} %", brittleness(rows[row])),
                     row == 0 ? "" : gain_text(worst_case_gain(totals, row))});
  }
  result.body.table({"policy", "nominal", "worst case", "worst cell", "brittleness", "worst-case gain"}, table);
  result.body.paragraph(
      "The policies come from policy iteration in double precision; τ = 0 is the greedy policy. Their nominal and "
      "worst-case totals, and the gains between those, are enclosures. The choice of the worst cell and the figures "
      "are deterministic evaluations in double precision. Nothing here is sampled.");
  add_gain_figures(result.body, study, rows, "optimal-");
  return result;
}

}  // namespace certmdp
