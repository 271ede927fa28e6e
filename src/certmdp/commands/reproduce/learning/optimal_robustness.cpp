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

Match match_optimal_gains(const RobustnessStudy& study, const std::vector<EnclosedTotals>& totals) {
  // The paper prints gains to 0.01 %, so one counts here if it would show there.
  const auto shows = [](const Ball& percent) { return (200 * percent - 1).is_positive(); };
  bool has_gain = false;
  if (const std::optional<RobustnessStudy::Figures>& paper = study.published) {
    const auto percent = [](double figure) { return Ball::from_double(figure, Precision{}.bits); };
    const Ball miss = worst_case_gain(totals, paper->best_row()) - percent(paper->gains.at(paper->best_row()));
    has_gain = (2 * percent(paper->standard_error) - abs(miss)).is_positive();
  } else {
    for (const std::size_t row : indices(1, kLastSmallRow + 1)) {
      has_gain = has_gain || shows(worst_case_gain(totals, row));
    }
  }
  return match_if(has_gain && shows(-worst_case_gain(totals, losing_row(study))));
}

}  // namespace

PartResult run_optimal_robustness(const RobustnessStudy& study, const ReproduceSettings& settings) {
  const Checkpoints checkpoints(settings.checkpoints);
  const Case nominal = study.setup.load();
  std::vector<std::vector<double>> policies(kTemperatures.size());
  for_each_piece("optimal policies", policies.size(), [&](std::size_t row) {
    policies[row] = optimal_in_doubles(study.setup.load(parse_rational(kTemperatures.at(row))));
  });
  policies.push_back(rounded_policy(*nominal.layout, with_noise(*nominal.layout, policies.front()), false));
  const std::vector<Surface> rows = score_policies(study, policies, "optimal", checkpoints);
  std::vector<EnclosedTotals> totals(rows.size());
  for_each_piece("enclosing totals", rows.size(),
                 [&](std::size_t row) { totals[row] = enclose_totals(study, policies[row], rows[row]); });

  PartResult result;
  result.is_sound = std::ranges::all_of(totals, &EnclosedTotals::confirm);
  const std::size_t best = best_row(rows);
  const Comparison effect =
      compared(published_effect(study), effect_text(study, rows), match_optimal_gains(study, totals),
               joined_doubts({"these are optimal policies, and the paper's are trained", study.doubt}));
  result.summary = fmt::format(
      "The paper's effect {} with soft-optimal policies. Their worst-case gain is {}; the paper has {}. Their best is "
      "{} at {}, on {} × {} cells of {}.",
      agreement_phrase(effect.agreement), effect.ours, effect.paper, gain_text(worst_case_gain(totals, best)),
      row_label(best), study.points, study.points, study.setup.model_text());
  result.comparisons.push_back(effect);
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
