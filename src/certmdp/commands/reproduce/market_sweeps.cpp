#include "certmdp/commands/reproduce/market_sweeps.hpp"

#include "certmdp/commands/reproduce/bundled_models.hpp"
#include "certmdp/commands/sweep/sweep.hpp"
#include "certmdp/core/numeric/verdict.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

std::vector<std::size_t> cells_at_most(PartResult& part, const SweepResult& sweep, std::size_t tau,
                                       const std::function<Bounded(const SweepRow::Enclosures&)>& figure,
                                       const std::string& threshold) {
  const Ball limit(parse_rational(threshold), Precision{});
  std::vector<std::size_t> cells;
  for (const std::size_t cell : indices(sweep.plan.cell_count())) {
    const auto& enclosures = sweep.row(cell, tau).enclosures;
    const Verdict verdict = enclosures ? at_least(limit, to_ball(figure(*enclosures))) : Verdict::undecided;
    part.is_sound = part.is_sound && verdict != Verdict::undecided;
    if (verdict == Verdict::holds) {
      cells.push_back(cell);
    }
  }
  return cells;
}

}  // namespace

SweepResult market_sweep(PartResult& part, LoadOptions options, const std::vector<Rational>& taus,
                         const std::vector<GridRange>& ranges) {
  options.reward_shift = AutomaticShift{};
  SweepResult sweep = run_sweep(bundled_file("market_making.toml"), {std::move(options), ranges, taus, true, {}});
  part.is_sound =
      part.is_sound && sweep.total(&SweepCounts::undecided) == 0 && sweep.total(&SweepCounts::broken_bounds) == 0;
  return sweep;
}

std::vector<std::size_t> cells_within(PartResult& part, const SweepResult& sweep, std::size_t tau, SweepSet set,
                                      const std::string& threshold) {
  return cells_at_most(
      part, sweep, tau, [set](const SweepRow::Enclosures& row) { return row.constraint[set]; }, threshold);
}

std::vector<std::size_t> cells_with_ratio_at_most(PartResult& part, const SweepResult& sweep, std::size_t tau,
                                                  const std::string& threshold) {
  return cells_at_most(part, sweep, tau, &SweepRow::Enclosures::ratio, threshold);
}

std::string counts_by_tau(const SweepResult& sweep, SweepSet set) {
  std::vector<std::string> counts;
  for (const std::size_t tau : indices(sweep.plan.taus.size())) {
    counts.push_back(std::to_string(sweep.counts(tau).inside[set]));
  }
  return joined(counts, ", ");
}

const std::string& shift_text(const SweepResult& sweep) { return sweep.plan.head.model.reward_shift.value(); }

}  // namespace certmdp
