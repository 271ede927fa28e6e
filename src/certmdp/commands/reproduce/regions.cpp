#include <fmt/core.h>

#include "certmdp/commands/reproduce/exact_parts.hpp"
#include "certmdp/commands/reproduce/market_sweeps.hpp"

namespace certmdp {
namespace {

constexpr const char* kOurGrid = "the paper gives neither its grid nor its stabilizing policy";

bool is_in(const SweepRow& row, SweepSet set) { return row.inside[set] == Verdict::holds; }

/// Whether a cell that is inside stays inside at every larger τ.
bool is_nested(const SweepResult& sweep) {
  for (const SweepSet set : {SweepSet::local, SweepSet::global}) {
    for (const std::size_t cell : indices(sweep.plan.cell_count())) {
      for (const std::size_t tau : indices(1, sweep.plan.taus.size())) {
        if (is_in(sweep.row(cell, tau - 1), set) && !is_in(sweep.row(cell, tau), set)) {
          return false;
        }
      }
    }
  }
  return true;
}

/// Over all τ.
std::size_t changed_cells(const SweepResult& one, const SweepResult& other, SweepSet set) {
  std::size_t changed = 0;
  for (const std::size_t tau : indices(one.plan.taus.size())) {
    for (const std::size_t cell : indices(one.plan.cell_count())) {
      changed += is_in(one.row(cell, tau), set) != is_in(other.row(cell, tau), set) ? 1 : 0;
    }
  }
  return changed;
}

Comparison larger_global_set(const char* figure, const std::string& what, const SweepResult& changed,
                             const SweepResult& original) {
  const auto total = [](const SweepResult& sweep) {
    std::size_t cells = 0;
    for (const std::size_t tau : indices(sweep.plan.taus.size())) {
      cells += sweep.counts(tau).inside.global;
    }
    return cells;
  };
  const bool is_larger = total(changed) > total(original);
  return compared({{figure}, what, "larger"},
                  fmt::format("{} cells, against {}", counts_by_tau(changed, SweepSet::global),
                              counts_by_tau(original, SweepSet::global)),
                  match_if(is_larger), kOurGrid);
}

Comparison sensitivity(const char* figure, const std::string& what, const SweepResult& changed,
                       const SweepResult& original) {
  const std::size_t local = changed_cells(changed, original, SweepSet::local);
  const std::size_t global = changed_cells(changed, original, SweepSet::global);
  return compared({{figure}, what, "the global set"},
                  fmt::format("{} global and {} local verdicts change", global, local), match_if(global > local),
                  kOurGrid);
}

}  // namespace

PartResult reproduce_regions(const ReproduceSettings& /*settings*/) {
  const std::vector<Rational> taus{Rational(1, 1000), Rational(1, 100), Rational(1, 10), 1};
  PartResult part;
  const std::array sweeps{market_sweep(part, {.policy = "stabilizing"}, taus),
                          market_sweep(part, {.policy = "uniform"}, taus),
                          market_sweep(part, {.policy = "stabilizing", .initial = "uniform"}, taus)};
  const SweepResult& first = sweeps[0];
  const std::string sizes =
      fmt::format("local {}; global {}", counts_by_tau(first, SweepSet::local), counts_by_tau(first, SweepSet::global));
  const bool grows = std::ranges::all_of(sweeps, is_nested);
  const bool crosses = first.counts(0).inside.global < first.counts(0).inside.local &&
                       first.counts(3).inside.global > first.counts(3).inside.local;
  part.comparisons = {
      compared({{"Figure 1"}, "Both regions as τ grows", "expand"},
               grows ? "no cell ever leaves either set" : "a cell leaves a set", match_if(grows), kOurGrid),
      compared({{"Figure 1"}, "The global set beside the local one", "smaller at low τ, larger at high τ"}, sizes,
               match_if(crosses), kOurGrid),
      sensitivity("Figure 4", "Which set reacts more to the policy", sweeps[1], first),
      sensitivity("Figure 5", "Which set reacts more to the start", sweeps[2], first),
      larger_global_set("Figure 4", "The global set under the uniform policy, over the four τ", sweeps[1], first),
      larger_global_set("Figure 5", "The global set from a uniform start, over the four τ", sweeps[2], first),
      compared({{"Figure 1", "Figure 4", "Figure 5"}, "The regions themselves", "drawn only"},
               "drawn for our grid and policy", Match::open, kOurGrid)};
  part.summary = fmt::format("Of 441 cells at τ = 0.001, 0.01, 0.1 and 1, the sets hold: {}. {}", sizes,
                             grows && crosses ? "That is the picture that the paper describes."
                                              : "That is not the picture that the paper describes.");
  part.body.paragraph(fmt::format(
      "The model is examples/market_making.toml, with r = 1 and ε = 0.01. The grid, 21 points of alpha from −1.5 to "
      "−0.5 "
      "and of beta from 7.5 to 12.5, and the policy π ∝ exp(10·q·(bid − ask)) are our choices. The reward shift is {}.",
      shift_text(first)));
  const std::array<std::pair<const char*, const char*>, 3> names{
      {{"stabilizing", "q = 0"}, {"uniform", "q = 0"}, {"stabilizing", "uniform"}}};
  std::vector<Row> rows;
  for (const std::size_t run : indices(sweeps.size())) {
    rows.push_back({names.at(run).first, names.at(run).second, counts_by_tau(sweeps.at(run), SweepSet::local),
                    counts_by_tau(sweeps.at(run), SweepSet::global)});
  }
  part.body.table({"policy", "start", "local", "global"}, rows);
  for (const std::size_t run : indices(sweeps.size())) {
    part.body.figure(
        fmt::format("regions-{}", run + 1),
        fmt::format("The two sets for the {} policy; start: {}.", names.at(run).first, names.at(run).second),
        region_map(sweeps.at(run), SweepSet::local, SweepSet::global));
  }
  return part;
}

}  // namespace certmdp
