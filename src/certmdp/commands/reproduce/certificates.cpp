#include <fmt/core.h>

#include <algorithm>

#include "certmdp/commands/reproduce/exact_parts.hpp"
#include "certmdp/commands/reproduce/market_sweeps.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

constexpr std::size_t kAtTauOne = 1;
/// The ε of §3.3. Appendix E's own, r log(1/r), is 0 at r = 1.
constexpr const char* kBudget = "0.01";

struct Certificate {
  const char* name;
  SweepSet set;
};
constexpr std::array<Certificate, 4> kCertificates{{{"G (state maximum)", SweepSet::state_max},
                                                    {"G_w (local)", SweepSet::local},
                                                    {"global", SweepSet::global},
                                                    {"reward only", SweepSet::reward}}};
// The axes of the plane.
constexpr std::size_t kAlpha = 0;
constexpr std::size_t kBeta = 1;

using RowFigure = double (*)(const SweepRow&);

double g_of(const SweepRow& row) { return plotted(row.constraint.state_max); }
double weighted_g_of(const SweepRow& row) { return plotted(row.constraint.local); }
double ratio_of(const SweepRow& row) { return plotted(row.ratio); }

std::size_t least_ratio_cell(const SweepResult& sweep, std::size_t tau, const std::vector<std::size_t>& cells) {
  return std::ranges::min(cells, {}, [&](std::size_t cell) { return ratio_of(sweep.row(cell, tau)); });
}

std::string short_number(const std::string& figure) { return fmt::format("{:.6g}", plotted(figure)); }

Series cells_as_points(const SweepResult& sweep, std::size_t tau, RowFigure x, RowFigure y) {
  Series series{"τ = " + sweep.plan.taus[tau], {}, SeriesStyle::points};
  for (const std::size_t cell : indices(sweep.plan.cell_count())) {
    series.points.emplace_back(x(sweep.row(cell, tau)), y(sweep.row(cell, tau)));
  }
  return series;
}

void add_performance(PartResult& part, const SweepResult& sweep) {
  part.body.heading("G against performance", 3);
  const auto add_clouds = [&](const std::string& name, const std::string& label, const char* figure, RowFigure x) {
    std::vector<Series> clouds;
    for (const std::size_t tau : indices(sweep.plan.taus.size())) {
      clouds.push_back(cells_as_points(sweep, tau, x, ratio_of));
    }
    part.body.figure(name + "-against-performance",
                     fmt::format("Each cell's true value against its {}, as in {}.", label, figure),
                     line_plot({label}, {"perturbed value / nominal value"}, clouds));
  };
  add_clouds("g", "G", "Figure 10", g_of);
  add_clouds("reward", "reward constraint", "Figure 14",
             [](const SweepRow& row) { return plotted(row.constraint.reward); });
  add_clouds("global", "global constraint", "Figure 16",
             [](const SweepRow& row) { return plotted(row.constraint.global); });
  std::vector<Row> rows;
  for (const char* threshold : {"0", "0.001", "0.01", "0.1", "1", "5", "10", "50"}) {
    const auto cells = cells_within(part, sweep, kAtTauOne, SweepSet::state_max, threshold);
    rows.push_back({fmt::format("G ≤ {}", threshold), std::to_string(cells.size()),
                    short_number(sweep.row(least_ratio_cell(sweep, kAtTauOne, cells), kAtTauOne).ratio)});
  }
  part.body.table({"threshold, at τ = 1", "cells", "least ratio"}, rows);
  const auto certified = [&](const char* threshold) {
    return cells_within(part, sweep, kAtTauOne, SweepSet::state_max, threshold).size();
  };
  part.comparisons.push_back(compared({{"Table 5"}, "Cells with G ≤ 0 at τ = 1", "24 of 441"},
                                      std::to_string(certified("0")), Match::open, kNotTheAppendixModel));
  part.summary = fmt::format(
      "Appendix E's counts are not determined by its text. On the model of §3.3, G ≤ 0 certifies {} of 441 cells at τ "
      "= 1, and G ≤ 0.01 certifies {}",
      certified("0"), certified(kBudget));
}

void add_worst_cells(PartResult& part, const SweepResult& sweep) {
  std::vector<Row> rows;
  for (const char* threshold : {"0", kBudget}) {
    for (const std::size_t tau : indices(sweep.plan.taus.size())) {
      const std::size_t cell =
          least_ratio_cell(sweep, tau, cells_within(part, sweep, tau, SweepSet::state_max, threshold));
      const SweepRow& row = sweep.row(cell, tau);
      rows.push_back({fmt::format("G ≤ {}", threshold), sweep.plan.taus[tau], sweep.plan.coordinate(cell, kAlpha),
                      sweep.plan.coordinate(cell, kBeta), short_number(row.constraint.state_max),
                      short_number(row.perturbed_value), short_number(row.ratio)});
    }
  }
  part.body.heading("The worst certified cell", 3);
  part.body.table({"set", "τ", "alpha", "beta", "G", "value", "ratio"}, rows);
}

void add_cross_sections(PartResult& part, const SweepResult& sweep) {
  part.body.heading("Cross-sections", 3);
  for (const auto& [moving_axis, fixed_axis] : {std::pair(kBeta, kAlpha), std::pair(kAlpha, kBeta)}) {
    const std::string& moving = sweep.plan.axes[moving_axis].name;
    const SweepPlan::Axis& fixed = sweep.plan.axes[fixed_axis];
    for (const auto& [column, label, figure] :
         {std::tuple("G", "G", &g_of), std::tuple("ratio", "perturbed value / nominal value", &ratio_of)}) {
      Series series{fmt::format("{} = {}, τ = 1", fixed.name, fixed.baseline), {}, SeriesStyle::marked};
      for (const std::size_t cell : indices(sweep.plan.cell_count())) {
        if (sweep.plan.coordinate(cell, fixed_axis) == fixed.baseline) {
          series.points.emplace_back(plotted(sweep.plan.coordinate(cell, moving_axis)),
                                     figure(sweep.row(cell, kAtTauOne)));
        }
      }
      part.body.figure(fmt::format("cross-section-{}-{}", moving, column), fmt::format("{} along {}.", label, moving),
                       line_plot({moving}, {label}, {series}));
    }
  }
}

void add_four_certificates(PartResult& part, const SweepResult& sweep) {
  std::vector<Row> rows;
  for (const Certificate& certificate : kCertificates) {
    Row& row = rows.emplace_back(Row{certificate.name});
    for (const std::size_t tau : indices(sweep.plan.taus.size())) {
      row.emplace_back(fmt::format("{} ({})", cells_within(part, sweep, tau, certificate.set, "0").size(),
                                   cells_within(part, sweep, tau, certificate.set, kBudget).size()));
    }
  }
  Row& keeping = rows.emplace_back(Row{"cells that keep 90 % of the value"});
  for (const std::size_t tau : indices(sweep.plan.taus.size())) {
    keeping.emplace_back(
        std::to_string(sweep.plan.cell_count() - cells_with_ratio_at_most(part, sweep, tau, "0.9").size()));
  }
  part.body.heading("The four certificates", 3);
  part.body.table({"cells at ε = 0 (at ε = 0.01)", "τ = 0.05", "τ = 1", "τ = 50"}, rows);
  part.body.paragraph(
      "The reward-only certificate is Theorem 3.1's set. It says nothing about the true value here, because the rates "
      "change too.");
  Series cloud = cells_as_points(sweep, kAtTauOne, g_of, weighted_g_of);
  const auto [least, most] = std::ranges::minmax(cloud.points);
  part.body.figure(
      "g-against-gw", "G_w against G. Averaging over the states can only lower the certificate.",
      line_plot({"G"}, {"G_w"},
                {cloud, {"G_w = G", {{least.first, least.first}, {most.first, most.first}}, SeriesStyle::dashed}}));
  part.body.figure("certificate-coverage", "Where G ≤ 0 (state_max) and the global set at ε = 0.01 hold.",
                   region_map(sweep, SweepSet::state_max, SweepSet::global));
}

void add_region_sizes(PartResult& part) {
  const std::vector<Rational> taus{{1, 1000}, {3, 1000}, {1, 100}, {3, 100}, {1, 10}, {3, 10}, 1, 3, 10, 30, 100};
  const GridRange arrivals{"lambda_R", Rational(500, 480), Rational(1500, 480), 21};
  part.body.heading("Region size against τ", 3);
  std::vector<std::string> growths;
  for (const auto& [name, ranges] :
       {std::pair("alpha", kAlphaBetaPlane), std::pair("lambda_R", std::vector{arrivals, kAlphaBetaPlane[1]})}) {
    const SweepResult sweep = market_sweep(part, {.policy = "myopic"}, taus, ranges);
    std::vector<Series> series;
    const auto add_series = [&](const std::string& label, SweepSet set, const char* threshold) {
      series.push_back({label, {}, SeriesStyle::marked});
      for (const std::size_t tau : indices(taus.size())) {
        series.back().points.emplace_back(plotted(sweep.plan.taus[tau]),
                                          cells_within(part, sweep, tau, set, threshold).size());
      }
    };
    add_series("G ≤ 0", SweepSet::state_max, "0");
    growths.push_back(fmt::format("from {} to {} on the plane of {}", series[0].points.front().second,
                                  series[0].points.back().second, name));
    std::ranges::for_each(kCertificates, [&](const Certificate& each) {
      add_series(fmt::format("{} ≤ 0.01", each.name), each.set, kBudget);
    });
    part.body.figure(fmt::format("region-size-{}", name),
                     fmt::format("Certified cells on the plane of {} and beta.", name),
                     line_plot({"τ", true}, {"cells of 441"}, series));
  }
  part.comparisons.push_back(compared({{"Figure 11", "Figure 15", "Figure 17"},
                                       "Cells with G ≤ 0 as τ grows",
                                       "from 5 to 24 on the plane of alpha, and to 26 on the other"},
                                      joined(growths, "; "), Match::open, kNotTheAppendixModel));
}

}  // namespace

PartResult reproduce_certificates(const ReproduceSettings& /*settings*/) {
  PartResult part;
  const SweepResult sweep = market_sweep(part, {.policy = "myopic"}, kAppendixTaus);
  part.body.paragraph(
      fmt::format("Each analysis runs on the model and the grid of §3.3, with the appendix's policy softmax(R/τ); the "
                  "second plane has lambda_R from half to one and "
                  "a half times its baseline. With r = 1 the appendix's ε = r log(1/r) is 0, so the ε = 0.01 of §3.3 "
                  "is shown too. Its 0.37 suggests that it used "
                  "an r near 1/e. Values include the reward shift of {}, which is far larger than the rewards near q = "
                  "0 and keeps every ratio near 1.",
                  shift_text(sweep)));
  add_performance(part, sweep);
  add_region_sizes(part);
  add_worst_cells(part, sweep);
  add_cross_sections(part, sweep);
  add_four_certificates(part, sweep);
  part.comparisons.push_back(
      compared({{"Figure 10", "Table 6"}, "The worst certified cell", "keeps 94.6 % of the value or more"},
               part.is_sound ? "no certified cell breaks its bound" : "a cell breaks its bound, or is undecided",
               Match::open, kNotTheAppendixModel));
  part.comparisons.push_back(
      compared({{"Figure 13", "Figure 14", "Table 7", "Figure 16", "Figure 18", "Figure 19", "Figure 20"},
                "The other counts and plots",
                "see there"},
               "computed for our model", Match::open, kNotTheAppendixModel));
  part.body.paragraph(
      "The appendix also has results for two trained policies, Soft-PG and Soft-AC. They are left out, since it does "
      "not say how they were trained.");
  part.summary += part.is_sound ? "; no certified cell breaks its bound." : ".";
  return part;
}

}  // namespace certmdp
