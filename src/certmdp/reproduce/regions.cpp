#include <fmt/core.h>

#include "certmdp/reproduce/exact_parts.hpp"
#include "certmdp/reproduce/market_sweeps.hpp"

namespace certmdp {
namespace {

/// Whether a cell that is inside stays inside at every larger τ.
bool is_nested(const SweepTable& table) {
  for (const char* set : {"local", "global"}) {
    for (const std::size_t cell : indices(table.cell_count())) {
      for (const std::size_t tau : indices(1, table.tau_count())) {
        if (table.is_in(cell, tau - 1, set) && !table.is_in(cell, tau, set)) {
          return false;
        }
      }
    }
  }
  return true;
}

/// Over all τ.
std::size_t changed_cells(const SweepTable& one, const SweepTable& other, const std::string& set) {
  std::size_t changed = 0;
  for (const std::size_t tau : indices(one.tau_count())) {
    for (const std::size_t cell : indices(one.cell_count())) {
      changed += one.is_in(cell, tau, set) != other.is_in(cell, tau, set) ? 1 : 0;
    }
  }
  return changed;
}

Comparison larger_global_set(const std::string& what, const SweepTable& changed, const SweepTable& original) {
  const auto total = [](const SweepTable& table) {
    std::size_t cells = 0;
    for (const std::size_t tau : indices(table.tau_count())) {
      cells += table.count_in(tau, "global");
    }
    return cells;
  };
  const bool is_larger = total(changed) > total(original);
  return {what, "larger",
          fmt::format("{} cells, against {}", counts_by_tau(changed, "global"), counts_by_tau(original, "global")),
          agreement_if(is_larger)};
}

Comparison sensitivity(const std::string& what, const SweepTable& changed, const SweepTable& original) {
  const std::size_t local = changed_cells(changed, original, "local");
  const std::size_t global = changed_cells(changed, original, "global");
  return {what, "the global set", fmt::format("{} global and {} local verdicts change", global, local),
          agreement_if(global > local)};
}

}  // namespace

PartResult reproduce_regions(const ReproduceSettings& /*settings*/) {
  const std::vector<std::string> taus{"0.001", "0.01", "0.1", "1"};
  PartResult part;
  LoadOptions spread_start = with_policy("stabilizing");
  spread_start.initial = "uniform";
  const std::array results{market_sweep(part, with_policy("stabilizing"), taus),
                           market_sweep(part, with_policy("uniform"), taus), market_sweep(part, spread_start, taus)};
  const std::array tables{SweepTable(results[0]), SweepTable(results[1]), SweepTable(results[2])};
  const SweepTable& first = tables[0];
  const std::string sizes =
      fmt::format("local {}; global {}", counts_by_tau(first, "local"), counts_by_tau(first, "global"));
  const bool grows = std::ranges::all_of(tables, is_nested);
  const bool crosses = first.count_in(0, "global") < first.count_in(0, "local") &&
                       first.count_in(3, "global") > first.count_in(3, "local");
  part.comparisons = {
      {"Both regions as τ grows", "expand", grows ? "no cell ever leaves either set" : "a cell leaves a set",
       agreement_if(grows)},
      {"The global set beside the local one", "smaller at low τ, larger at high τ", sizes, agreement_if(crosses)},
      sensitivity("Which set reacts more to the policy", tables[1], first),
      sensitivity("Which set reacts more to the start", tables[2], first),
      larger_global_set("The global set under the uniform policy, over the four τ", tables[1], first),
      larger_global_set("The global set from a uniform start, over the four τ", tables[2], first),
      {"The regions themselves", "drawn only", "the text gives neither the grid nor the stabilizing policy",
       Agreement::not_determined}};
  part.summary = fmt::format("Of 441 cells at τ = 0.001, 0.01, 0.1 and 1, the sets hold: {}. {}", sizes,
                             grows && crosses ? "That is the picture that the paper describes."
                                              : "That is not the picture that the paper describes.");
  part.body.paragraph(fmt::format(
      "The model is examples/market_making.toml, with r = 1 and ε = 0.01. The grid, 21 points of alpha from −1.5 to "
      "−0.5 "
      "and of beta from 7.5 to 12.5, and the policy π ∝ exp(10·q·(bid − ask)) are our choices. The reward shift is {}.",
      results[0].at("model").at("reward_shift").get<std::string>()));
  const std::array<std::pair<const char*, const char*>, 3> names{
      {{"stabilizing", "q = 0"}, {"uniform", "q = 0"}, {"stabilizing", "uniform"}}};
  std::vector<Row> rows;
  for (const std::size_t run : indices(tables.size())) {
    rows.push_back({names.at(run).first, names.at(run).second, counts_by_tau(tables.at(run), "local"),
                    counts_by_tau(tables.at(run), "global")});
  }
  part.body.table({"policy", "start", "local", "global"}, rows);
  for (const std::size_t run : indices(tables.size())) {
    part.body.figure(
        fmt::format("regions-{}", run + 1),
        fmt::format("The two sets for the {} policy; start: {}.", names.at(run).first, names.at(run).second),
        tables.at(run).region_map("local", "global"));
  }
  return part;
}

}  // namespace certmdp
