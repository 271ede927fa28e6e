#include "certmdp/commands/sweep/cell_judge.hpp"

#include "certmdp/core/theory/refinement.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {
namespace {

SweepLevels<Ball> levels_of(const Case& problem, Precision precision) {
  const Rational& r = problem.discount_rate.value();
  return {Ball(problem.epsilon, precision), g_threshold(Ball(r, precision)), Ball(problem.reward_shift / r, precision)};
}

std::set<std::pair<NumberId, NumberId>> changed_rates(const Case& problem) {
  std::set<std::pair<NumberId, NumberId>> changed;
  for (const std::size_t pair : indices(problem.layout->pair_count())) {
    for_each_target(problem.baseline->jumps_of(pair), problem.perturbed->jumps_of(pair),
                    [&](std::size_t, NumberId rate, NumberId perturbed) {
                      if (rate != perturbed) {
                        changed.emplace(rate, perturbed);
                      }
                    });
  }
  return changed;
}

void append_rows(CellOutcome& outcome, std::vector<SweepRow> rows, bool keeps_rates) {
  for (SweepRow& row : rows) {
    row.unshifted.value().reward_applies = keeps_rates;
  }
  if (outcome.rows.empty()) {
    outcome.rows = std::move(rows);
  } else {
    std::ranges::move(rows, std::back_inserter(outcome.rows));
  }
}

std::vector<SweepRow> filtered_rows(const std::vector<Guarantees<Bounded>>& guarantees, const Filter::Workspace& work,
                                    std::size_t lane) {
  std::vector<SweepRow> rows;
  rows.reserve(guarantees.size());
  for (const std::size_t tau : indices(work.has_figures[lane] ? guarantees.size() : 0)) {
    rows.push_back(guarantees[tau].judge(work.figures[lane], work.figures[lane].constraints[tau]));
  }
  return rows;
}

bool all_settled(const std::vector<SweepRow>& rows) {
  return !rows.empty() && std::ranges::all_of(rows, &SweepRow::is_settled);
}

}  // namespace

void require_positive_rewards(const Case& problem) {
  if (const auto reward = nonpositive_reward(problem)) {
    refuse("{}; --reward-shift auto mends it for the whole grid", *reward);
  }
}

CellJudge::CellJudge(const CellModels& models, const ParameterGrid& grid, std::vector<Rational> taus, bool use_filter,
                     std::optional<long> cap_bits)
    : models_(models), grid_(grid), taus_(std::move(taus)), use_filter_(use_filter), cap_bits_(cap_bits) {
  std::ranges::transform(taus_, std::back_inserter(bounded_taus_), bounded_rational);
  if (use_filter && models.pattern() && (filter_ = Filter::make(*models.pattern()))) {
    guarantees_ = guarantees_of(*filter_);
    varying_rates_ = changed_rates(*models.pattern());
  }
}

std::vector<Guarantees<Bounded>> CellJudge::guarantees_of(const Filter& filter) const {
  const SweepLevels<Ball> exact = levels_of(models_.baseline(), Precision{});
  const SweepLevels<Bounded> levels{to_bounded(exact.epsilon), to_bounded(exact.g_threshold),
                                    to_bounded(exact.shift_value)};
  std::vector<Guarantees<Bounded>> guarantees;
  guarantees.reserve(taus_.size());
  for (const Bounded tau : bounded_taus_) {
    guarantees.emplace_back(filter.baseline(), tau, levels);
  }
  return guarantees;
}

/// Without a perturbation every constraint is exactly 0, which doubles could not show.
std::vector<SweepRow> CellJudge::unperturbed_rows() const {
  const Case& problem = models_.baseline();
  const Verdict within_epsilon = problem.epsilon >= 0 ? Verdict::holds : Verdict::fails;
  const BySet<Verdict> inside{within_epsilon, within_epsilon, within_epsilon,
                              problem.discount_rate <= 1 ? Verdict::holds : Verdict::fails};
  const Bounded value = filter_->baseline().mean_reward / filter_->baseline().r;
  std::vector<SweepRow> rows;
  rows.reserve(guarantees_.size());
  for (const Guarantees<Bounded>& guarantees : guarantees_) {
    rows.push_back(guarantees.row({value, value, {}}, {}, inside));
  }
  return rows;
}

bool CellJudge::pattern_keeps_rates(std::size_t cell, OneLane numbers) const {
  if (varying_rates_.empty() || models_.is_baseline(cell)) {
    return true;
  }
  const auto certainly_differ = [&](const std::pair<NumberId, NumberId>& rates) {
    return at_least(numbers[rates.first], numbers[rates.second]) != Verdict::undecided;
  };
  return std::ranges::none_of(varying_rates_, certainly_differ) && keeps_rates(models_.at(cell));
}

void CellJudge::settle_in_arb(const Case& problem, std::vector<SweepRow>& rows) const {
  SweepRow open;
  open.unshifted = SweepRow::InFileUnits{};
  rows.resize(taus_.size(), open);
  const auto shared = std::make_shared<const Case>(problem);
  climb(ladder_for(problem, bits_for_digits(14), cap_bits_), [&](Precision precision) {
    auto& baseline = threads_.local().baselines[{precision.bits, precision.exactness}];
    if (!baseline) {
      baseline = std::make_shared<const Baseline>(std::make_shared<const Case>(models_.baseline()), precision);
    }
    const Evaluation evaluation(shared, baseline);
    std::vector<SweepRow*> unsettled;
    std::vector<Rational> taus;
    for (const std::size_t tau : indices(rows.size())) {
      if (!rows[tau].is_settled) {
        unsettled.push_back(&rows[tau]);
        taus.push_back(taus_[tau]);
      }
    }
    const Figures<Ball> figures = perturbed_figures(evaluation, taus);
    for (const std::size_t index : indices(taus.size())) {
      const Ball tau = evaluation.enclose(taus[index]);
      const Guarantees<Ball> guarantees(baseline_figures(evaluation, tau), tau, levels_of(problem, precision));
      *unsettled[index] = guarantees.judge(figures, figures.constraints[index]);
    }
    return all_settled(rows);
  });
}

void CellJudge::judge(std::span<const std::size_t> cells, std::vector<CellOutcome>& outcomes) const {
  Filter::Workspace& work = threads_.local().work;
  if (filter_) {
    filter_->run(grid_.in_lanes(cells), cells.size(), bounded_taus_, work);
  }
  for (const std::size_t lane : indices(cells.size())) {
    judge_cell(cells[lane], work, lane, outcomes[cells[lane]]);
  }
}

void CellJudge::judge_cell(std::size_t cell, const Filter::Workspace& work, std::size_t lane,
                           CellOutcome& outcome) const {
  std::vector<SweepRow> rows;
  if (filter_) {
    rows = models_.is_baseline(cell) ? unperturbed_rows() : filtered_rows(guarantees_, work, lane);
  }
  if (all_settled(rows)) {
    const OneLane numbers{work.numbers, lane};
    models_.require_valid(cell, numbers);
    append_rows(outcome, std::move(rows), pattern_keeps_rates(cell, numbers));
    return;
  }
  const Case problem = models_.at(cell);
  at_place("at " + grid_.describe(cell), [&] { require_positive_rewards(problem); });
  // A number that has the baseline's value in this cell is known to have it only once the cell is built.
  if (const auto own = use_filter_ ? Filter::make(problem) : nullptr) {
    Filter::Workspace own_work;
    own->run({}, 1, bounded_taus_, own_work);
    rows = filtered_rows(guarantees_of(*own), own_work, 0);
  }
  if (!all_settled(rows)) {
    outcome.used_arb = true;
    settle_in_arb(problem, rows);
  }
  append_rows(outcome, std::move(rows), keeps_rates(problem));
}

}  // namespace certmdp
