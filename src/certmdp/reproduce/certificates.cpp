#include <fmt/core.h>

#include <algorithm>

#include "certmdp/reproduce/exact_parts.hpp"
#include "certmdp/reproduce/market_sweeps.hpp"

namespace certmdp {
namespace {

const std::vector<std::string> kAppendixTaus{"0.05", "1", "50"};
constexpr std::size_t kAtTauOne = 1;
/// The ε of §3.3. Appendix E's own, r log(1/r), is 0 at r = 1.
constexpr const char* kBudget = "0.01";

struct Certificate {
  const char* name;
  const char* column;
};
constexpr std::array<Certificate, 4> kCertificates{{{"G (state maximum)", "G"},
                                                    {"G_w (local)", "local_constraint"},
                                                    {"global", "global_constraint"},
                                                    {"reward only", "reward_constraint"}}};

std::size_t worst_cell(const SweepTable& table, std::size_t tau, const std::vector<std::size_t>& cells) {
  return std::ranges::min(cells, {}, [&](std::size_t cell) { return table.number(cell, tau, "ratio"); });
}

std::string short_number(const SweepTable& table, std::size_t cell, std::size_t tau, const std::string& column) {
  return fmt::format("{:.6g}", table.number(cell, tau, column));
}

Series cells_as_points(const SweepTable& table, std::size_t tau, const std::string& x, const std::string& y) {
  Series series{"τ = " + table.tau_text(tau), {}, "points"};
  for (const std::size_t cell : indices(table.cell_count())) {
    series.points.emplace_back(table.number(cell, tau, x), table.number(cell, tau, y));
  }
  return series;
}

void add_performance(PartResult& part, const SweepTable& table) {
  part.body.heading("G against performance", 3);
  std::vector<Series> clouds;
  for (const std::size_t tau : indices(table.tau_count())) {
    clouds.push_back(cells_as_points(table, tau, "G", "ratio"));
  }
  part.body.figure("g-against-performance", "Each cell's true value against its G.",
                   line_plot({"G"}, {"perturbed value / nominal value"}, clouds));
  std::vector<Row> rows;
  for (const char* threshold : {"0", "0.001", "0.01", "0.1", "1", "5", "10", "50"}) {
    const auto cells = cells_at_most(part, table, kAtTauOne, "G", threshold);
    rows.push_back({fmt::format("G ≤ {}", threshold), std::to_string(cells.size()),
                    short_number(table, worst_cell(table, kAtTauOne, cells), kAtTauOne, "ratio")});
  }
  part.body.table({"threshold, at τ = 1", "cells", "least ratio"}, rows);
  part.comparisons.push_back(
      {"Cells with G ≤ 0 at τ = 1", "24 of 441",
       rows[0][1].text +
           " on our model; the appendix states no r, and its shift of 38.66 and δ_min of 0.12 fit no stated model",
       Agreement::not_determined});
  part.summary = fmt::format(
      "Appendix E's counts are not determined by its text. On the model of §3.3, G ≤ 0 certifies {} of 441 cells at τ "
      "= 1, and G ≤ 0.01 certifies {}",
      rows[0][1].text, rows[2][1].text);
}

void add_worst_cells(PartResult& part, const SweepTable& table) {
  std::vector<Row> rows;
  for (const char* threshold : {"0", kBudget}) {
    for (const std::size_t tau : indices(table.tau_count())) {
      const std::size_t cell = worst_cell(table, tau, cells_at_most(part, table, tau, "G", threshold));
      rows.push_back({fmt::format("G ≤ {}", threshold), table.tau_text(tau), table.text(cell, tau, "alpha"),
                      table.text(cell, tau, "beta"), short_number(table, cell, tau, "G"),
                      short_number(table, cell, tau, "perturbed_value"), short_number(table, cell, tau, "ratio")});
    }
  }
  part.body.heading("The worst certified cell", 3);
  part.body.table({"set", "τ", "alpha", "beta", "G", "value", "ratio"}, rows);
}

void add_cross_sections(PartResult& part, const SweepTable& table) {
  part.body.heading("Cross-sections", 3);
  for (const auto& [moving, fixed, value] : {std::tuple("beta", "alpha", "-1"), std::tuple("alpha", "beta", "10")}) {
    for (const auto& [column, label] : {std::pair("G", "G"), std::pair("ratio", "perturbed value / nominal value")}) {
      Series series{fmt::format("{} = {}, τ = 1", fixed, value), {}, "marked"};
      for (const std::size_t cell : indices(table.cell_count())) {
        if (table.text(cell, kAtTauOne, fixed) == value) {
          series.points.emplace_back(table.number(cell, kAtTauOne, moving), table.number(cell, kAtTauOne, column));
        }
      }
      part.body.figure(fmt::format("cross-section-{}-{}", moving, column), fmt::format("{} along {}.", label, moving),
                       line_plot({moving}, {label}, {series}));
    }
  }
}

void add_four_certificates(PartResult& part, const SweepTable& table) {
  std::vector<Row> rows;
  for (const Certificate& certificate : kCertificates) {
    Row& row = rows.emplace_back(Row{certificate.name});
    for (const std::size_t tau : indices(table.tau_count())) {
      row.emplace_back(fmt::format("{} ({})", cells_at_most(part, table, tau, certificate.column, "0").size(),
                                   cells_at_most(part, table, tau, certificate.column, kBudget).size()));
    }
  }
  Row& keeping = rows.emplace_back(Row{"cells that keep 90 % of the value"});
  for (const std::size_t tau : indices(table.tau_count())) {
    keeping.emplace_back(std::to_string(table.cell_count() - cells_at_most(part, table, tau, "ratio", "0.9").size()));
  }
  part.body.heading("The four certificates", 3);
  part.body.table({"cells at ε = 0 (at ε = 0.01)", "τ = 0.05", "τ = 1", "τ = 50"}, rows);
  part.body.paragraph(
      "The reward-only certificate is Theorem 3.1's set. It says nothing about the true value here, because the rates "
      "change too.");
  Series cloud = cells_as_points(table, kAtTauOne, "G", "local_constraint");
  const auto [least, most] = std::ranges::minmax(cloud.points);
  part.body.figure("g-against-gw", "G_w against G. Averaging over the states can only lower the certificate.",
                   line_plot({"G"}, {"G_w"},
                             {cloud, {"G_w = G", {{least.first, least.first}, {most.first, most.first}}, "dashed"}}));
  part.body.figure("certificate-coverage", "Where G ≤ 0 (state_max) and the global set at ε = 0.01 hold.",
                   table.region_map("state_max", "global"));
}

void add_region_sizes(PartResult& part) {
  const std::vector<std::string> taus{"0.001", "0.003", "0.01", "0.03", "0.1", "0.3", "1", "3", "10", "30", "100"};
  part.body.heading("Region size against τ", 3);
  bool grows = true;
  for (const auto& [name, ranges] :
       {std::pair("alpha", kAlphaBetaPlane),
        std::pair("lambda_R", std::vector<std::string>{"lambda_R=500/480:1500/480:21", kAlphaBetaPlane[1]})}) {
    const Json result = market_sweep(part, with_policy("myopic"), taus, ranges);
    const SweepTable table(result);
    std::vector<Series> series;
    const auto add_series = [&](const std::string& label, const char* column, const char* threshold) {
      series.push_back({label, {}, "marked"});
      for (const std::size_t tau : indices(taus.size())) {
        series.back().points.emplace_back(table.number(0, tau, "tau"),
                                          cells_at_most(part, table, tau, column, threshold).size());
      }
    };
    add_series("G ≤ 0", "G", "0");
    grows = grows && std::ranges::is_sorted(series[0].points, {}, &std::pair<double, double>::second);
    std::ranges::for_each(kCertificates, [&](const Certificate& each) {
      add_series(fmt::format("{} ≤ 0.01", each.name), each.column, kBudget);
    });
    part.body.figure(fmt::format("region-size-{}", name),
                     fmt::format("Certified cells on the plane of {} and beta.", name),
                     line_plot({"τ", true}, {"cells of 441"}, series));
  }
  part.comparisons.push_back({"The region G ≤ 0 as τ grows, on both planes", "grows, then saturates",
                              grows ? "never shrinks" : "shrinks somewhere", agreement_if(grows)});
}

}  // namespace

PartResult reproduce_certificates(const ReproduceSettings& /*settings*/) {
  PartResult part;
  const Json result = market_sweep(part, with_policy("myopic"), kAppendixTaus);
  const SweepTable table(result);
  part.body.paragraph(
      fmt::format("Each analysis runs on the model and the grid of §3.3, with the appendix's policy softmax(R/τ); the "
                  "second plane has lambda_R from half to one and "
                  "a half times its baseline. With r = 1 the appendix's ε = r log(1/r) is 0, so the ε = 0.01 of §3.3 "
                  "is shown too. Its 0.37 suggests that it used "
                  "an r near 1/e. Values include the reward shift of {}, which is far larger than the rewards near q = "
                  "0 and keeps every ratio near 1.",
                  result.at("model").at("reward_shift").get<std::string>()));
  add_performance(part, table);
  add_region_sizes(part);
  add_worst_cells(part, table);
  add_cross_sections(part, table);
  add_four_certificates(part, table);
  part.comparisons.push_back({"Certified cells that break their bound", "none",
                              part.is_sound ? "none" : "some, or undecided", agreement_if(part.is_sound)});
  part.comparisons.push_back({"The other counts, ratios and worst cells", "its three tables",
                              "computed below for our model, which is not the appendix's", Agreement::not_determined});
  part.summary += part.is_sound ? "; no certified cell breaks its bound." : ".";
  return part;
}

}  // namespace certmdp
