#include "certmdp/commands/reproduce/learning/surfaces.hpp"

#include <fmt/core.h>

#include <cmath>

#include "certmdp/commands/reproduce/learning/expected_total.hpp"
#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/formats/load/load.hpp"
#include "certmdp/render/plot.hpp"

namespace certmdp {
namespace {

/// Evenly spaced: the scales, or their logarithms to base 2.
std::vector<double> axis_marks(const RobustnessStudy& study, std::size_t which) {
  const ScaleAxis& axis = study.axes.at(which);
  std::vector<double> marks;
  for (const std::size_t point : indices(study.points)) {
    const double along = static_cast<double>(point) / static_cast<double>(study.points - 1);
    marks.push_back(axis.is_geometric ? std::lerp(std::log2(axis.least), std::log2(axis.most), along)
                                      : std::lerp(axis.least, axis.most, along));
  }
  return marks;
}

double cell_scale(const RobustnessStudy& study, std::size_t cell, std::size_t which) {
  if (cell == study.points * study.points) {
    return 1;
  }
  const double mark = axis_marks(study, which).at(which == 0 ? cell / study.points : cell % study.points);
  return study.axes.at(which).is_geometric ? std::exp2(mark) : mark;
}

/// By cell, without the nominal model.
std::vector<double> gains_over(const Surface& surface, const Surface& other) {
  std::vector<double> gains;
  for (const std::size_t cell : indices(surface.size() - 1)) {
    // Below this, a difference may be rounding.
    const bool is_tie = std::abs(surface[cell] - other[cell]) < 1e-10 * std::abs(other[cell]);
    gains.push_back(is_tie ? 0 : surface[cell] - other[cell]);
  }
  return gains;
}

bool is_level(const std::vector<double>& gains) {
  return std::ranges::all_of(gains, [](double gain) { return gain == 0; });
}

}  // namespace

Case cell_case(const RobustnessStudy& study, std::size_t cell) {
  std::vector<Family::Definition> scaled;
  for (const std::size_t which : indices(study.axes.size())) {
    const Rational scale = rounded(Ball(Rational(cell_scale(study, cell, which)), Precision{}), 12);
    for (const Family::Definition& nominal : study.axes.at(which).parameters) {
      Expression& tree = scaled.emplace_back(parameter_at(nominal.name, scale)).formula.tree;
      tree = {Expression::Kind::operation, "*", 0, {nominal.formula.tree, tree}};
    }
  }
  return study.setup.load(0, scaled);
}

std::string cell_text(const RobustnessStudy& study, std::size_t cell) {
  return fmt::format("×{:.3g}, ×{:.3g}", cell_scale(study, cell, 0), cell_scale(study, cell, 1));
}

std::vector<Surface> score_policies(const RobustnessStudy& study, const std::vector<std::vector<double>>& policies,
                                    const std::string& key, const Checkpoints& checkpoints) {
  const std::size_t cells = study.points * study.points + 1;
  std::vector surfaces(policies.size(), Surface(cells));
  for_each_piece("scoring cells", cells, [&](std::size_t cell) {
    const std::string name = fmt::format("scores {} {} {} policies={} cell={}/{}", study.name, study.setup.key(), key,
                                         policies.size(), cell, cells);
    const std::vector<double> totals = checkpoints.numbers(name, [&] {
      const Case problem = cell_case(study, cell);
      const JumpModel model(problem, *problem.baseline);
      std::vector<double> fresh(policies.size());
      std::ranges::transform(policies, fresh.begin(),
                             [&](const auto& policy) { return expected_total(model, policy, study.setup.horizon); });
      return fresh;
    });
    for (const std::size_t policy : indices(policies.size())) {
      surfaces[policy][cell] = totals.at(policy) + study.shift * study.setup.horizon;
    }
  });
  return surfaces;
}

std::size_t worst_cell(const Surface& surface) {
  return static_cast<std::size_t>(std::min_element(surface.begin(), surface.end() - 1) - surface.begin());
}

double worst_total(const Surface& surface) { return surface[worst_cell(surface)]; }

double percent_gain(double total, double standard) { return 100 * (total - standard) / std::abs(standard); }

double brittleness(const Surface& surface) { return -percent_gain(worst_total(surface), surface.back()); }

std::vector<double> with_noise(const Layout& layout, std::vector<double> policy) {
  for (const std::size_t state : indices(layout.state_count())) {
    for (const std::size_t pair : layout.pairs(state)) {
      policy[pair] = 0.9 * policy[pair] + 0.1 / static_cast<double>(layout.pairs(state).size());
    }
  }
  return policy;
}

std::string row_label(std::size_t row) {
  return row == kNoisyRow ? "τ = 0 with noise 0.1" : fmt::format("τ = {}", kTemperatures.at(row));
}

std::size_t best_row(const std::vector<Surface>& rows) {
  return static_cast<std::size_t>(
      std::ranges::max_element(rows.begin() + 1, rows.begin() + kNoisyRow, {}, worst_total) - rows.begin());
}

void add_study_settings(Document& body, const RobustnessStudy& study) {
  const auto& [first, second] = study.axes;
  body.facts({{"Model", study.setup.model_text()},
              {"Grid", fmt::format("{0} × {0} cells: {1} ×{2} to ×{3}, {4} ×{5} to ×{6}", study.points, first.label,
                                   first.least, first.most, second.label, second.least, second.most)},
              {"Score",
               fmt::format("The expected undiscounted total over [0, T], with {} added to every reward", study.shift)},
              {"Assumed",
               "The paper speaks of discounted rewards but states no discount rate, and its figures fit "
               "undiscounted totals. Policies are made for r = 1/T, and do not see the time. " +
                   study.assumptions}});
}

void add_gain_figures(Document& body, const RobustnessStudy& study, const std::vector<Surface>& rows,
                      const std::string& prefix, const GainErrors& errors) {
  Series nominal{"nominal", {}, SeriesStyle::marked};
  Series worst{"worst case", {}, SeriesStyle::marked};
  for (const std::size_t row : indices(1, kNoisyRow)) {
    const double tau = positive_double(parse_rational(kTemperatures.at(row)), "τ");
    nominal.points.emplace_back(tau, percent_gain(rows[row].back(), rows.front().back()));
    worst.points.emplace_back(tau, percent_gain(worst_total(rows[row]), worst_total(rows.front())));
    if (!errors.worst.empty()) {
      nominal.errors.push_back(errors.nominal.at(row));
      worst.errors.push_back(errors.worst.at(row));
    }
  }
  body.figure(prefix + study.name + "-gain",
              fmt::format("The gain over τ = 0, as in {}.{}", study.gain_figure,
                          errors.worst.empty() ? "" : " A bar is one standard error over the seeds, each way."),
              line_plot({"τ", true}, {"gain in %"}, {nominal, worst}));

  const auto label = [](const ScaleAxis& axis) {
    return (axis.is_geometric ? "log₂ scale of " : "scale of ") + axis.label;
  };
  const auto& [first, second] = study.axes;
  const Grid grid{label(first), axis_marks(study, 0), label(second), axis_marks(study, 1),
                  std::pair(first.is_geometric ? 0.0 : 1.0, second.is_geometric ? 0.0 : 1.0)};
  // One figure each, since the two gains can be of very different sizes.
  for (const std::size_t other : {std::size_t{0}, kNoisyRow}) {
    const std::vector<double> gains = gains_over(rows[study.mapped], rows[other]);
    if (is_level(gains)) {
      body.paragraph(
          fmt::format("There is no map of the gain of {} over {}: in every cell their totals agree to ten digits.",
                      row_label(study.mapped), row_label(other)));
      continue;
    }
    body.figure(fmt::format("{}{}-map-{}", prefix, study.name, other == 0 ? "standard" : "noisy"),
                fmt::format("The gain of {} over {}. The cross is the nominal model.", row_label(study.mapped),
                            row_label(other)),
                heat_plot(grid, {{"over " + row_label(other), gains}}, "gain in total reward"));
  }
}

std::size_t losing_row(const RobustnessStudy& study) { return study.published ? kLastSmallRow + 1 : kLastSmallRow + 2; }

Published published_effect(const RobustnessStudy& study) {
  const std::string what = "The worst-case gain over τ = 0";
  if (!study.published) {
    return {{study.gain_figure}, what, "a gain at a small τ, and a loss at a large one"};
  }
  const std::size_t best = study.published->best_row();
  return {{study.published->table, study.gain_figure},
          what,
          fmt::format("{:+} % at {}, and {:+} % at {}", study.published->gains.at(best), row_label(best),
                      study.published->gains.at(losing_row(study)), row_label(losing_row(study)))};
}

std::string effect_text(const RobustnessStudy& study, const std::vector<Surface>& rows) {
  const auto gain_at = [&](std::size_t row) {
    const double gain = percent_gain(worst_total(rows[row]), worst_total(rows.front()));
    return fmt::format("{:+.3f} % at {}", std::round(1000 * gain) / 1000 + 0.0, row_label(row));
  };
  const auto best_small = std::ranges::max_element(rows.begin() + 1, rows.begin() + kLastSmallRow + 1, {}, worst_total);
  const std::size_t first =
      study.published ? study.published->best_row() : static_cast<std::size_t>(best_small - rows.begin());
  return fmt::format("{}{}, and {}", gain_at(first), study.published ? "" : " (the best up to τ = 0.01)",
                     gain_at(losing_row(study)));
}

void compare_surfaces(PartResult& result, const RobustnessStudy& study, const std::vector<Surface>& rows) {
  if (study.published) {
    result.comparisons.push_back(
        compared({{study.published->table}, "Brittleness at τ = 0", fmt::format("{} %", study.published->brittleness)},
                 fmt::format("{:.1f} %", brittleness(rows.front())), Match::open, study.doubt));
  }
  for (const std::size_t other : {std::size_t{0}, kNoisyRow}) {
    const std::vector<double> gains = gains_over(rows[study.mapped], rows[other]);
    const auto better = static_cast<std::size_t>(std::ranges::count_if(gains, [](double gain) { return gain > 0; }));
    result.comparisons.push_back(
        compared({{study.map_figure},
                  fmt::format("Where {} beats {}", row_label(study.mapped), row_label(other)),
                  "on part of the grid"},
                 is_level(gains) ? "nowhere: their totals agree to ten digits"
                                 : fmt::format("in {} of {} cells, with gains from {:+.3g} to {:+.3g}", better,
                                               gains.size(), std::ranges::min(gains), std::ranges::max(gains)),
                 Match::open, "the paper gives no numbers for its map"));
  }
}

}  // namespace certmdp
