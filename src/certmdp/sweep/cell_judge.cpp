#include "certmdp/sweep/cell_judge.hpp"

#include "certmdp/support/errors.hpp"
#include "certmdp/theory/refinement.hpp"

namespace certmdp {
namespace {

/// Appendix E's r log(1/r).
Ball g_threshold(const Ball& r) { return -r * log(r); }

bool all_settled(const std::vector<SweepRow>& rows) {
  return !rows.empty() && std::ranges::all_of(rows, &SweepRow::is_settled);
}

}  // namespace

CellJudge::CellJudge(const CellModels& models, const ParameterGrid& grid, std::vector<Rational> taus, bool use_filter,
                     std::optional<long> cap_bits)
    : models_(models), grid_(grid), taus_(std::move(taus)), use_filter_(use_filter), cap_bits_(cap_bits) {
  std::ranges::transform(taus_, std::back_inserter(bounded_taus_), bounded_rational);
  for (const ParameterGrid::Axis& axis : grid.axes()) {
    std::ranges::transform(axis.values, std::back_inserter(bounded_values_.emplace_back()), bounded_rational);
  }
  if (use_filter && models.pattern() && (filter_ = Filter::make(*models.pattern()))) {
    guarantees_ = guarantees_of(*filter_);
  }
}

std::vector<Guarantees<Bounded>> CellJudge::guarantees_of(const Filter& filter) const {
  const Case& problem = models_.baseline();
  const Bounded threshold = to_bounded(g_threshold(Ball(problem.discount_rate.value(), Precision{})));
  std::vector<Guarantees<Bounded>> guarantees;
  guarantees.reserve(taus_.size());
  for (const Bounded tau : bounded_taus_) {
    guarantees.emplace_back(filter.baseline(), tau, bounded_rational(problem.epsilon), threshold);
  }
  return guarantees;
}

/// Without a perturbation every constraint is exactly 0, which doubles could not show.
std::vector<SweepRow> CellJudge::unperturbed_rows() const {
  const Case& problem = models_.baseline();
  const Verdict within_epsilon = problem.epsilon >= 0 ? Verdict::holds : Verdict::fails;
  const std::array inside{within_epsilon, within_epsilon, within_epsilon,
                          problem.discount_rate <= 1 ? Verdict::holds : Verdict::fails};
  const Bounded value = filter_->baseline().mean_reward / filter_->baseline().r;
  std::vector<SweepRow> rows;
  rows.reserve(guarantees_.size());
  for (const Guarantees<Bounded>& guarantees : guarantees_) {
    rows.push_back(guarantees.judge({value, value, {}}, {}, &inside));
  }
  return rows;
}

std::vector<SweepRow> CellJudge::filtered_rows(const Filter& filter, const std::vector<Guarantees<Bounded>>& guarantees,
                                               std::span<const Bounded> variables, Filter::Workspace& work) const {
  std::vector<SweepRow> rows;
  rows.reserve(taus_.size());
  for (const std::size_t tau : indices(filter.run(variables, bounded_taus_, work) ? taus_.size() : 0)) {
    rows.push_back(guarantees[tau].judge(work.figures, work.figures.constraints[tau]));
  }
  return rows;
}

void CellJudge::settle_in_arb(const Case& problem, std::vector<SweepRow>& rows) const {
  SweepRow open;
  std::fill_n(open.fields.begin(), 5, "undecided");
  rows.resize(taus_.size(), open);
  const auto shared = std::make_shared<const Case>(problem);
  climb(ladder_for(problem, bits_for_digits(14), cap_bits_), [&](Precision precision) {
    auto& baseline = threads_.local().baselines[{precision.bits, precision.exactness}];
    if (!baseline) {
      baseline = std::make_shared<const Baseline>(std::make_shared<const Case>(models_.baseline()), precision);
    }
    const Evaluation evaluation(shared, baseline);
    std::vector<Rational> unsettled;
    for (const std::size_t tau : indices(rows.size())) {
      unsettled.insert(unsettled.end(), rows[tau].is_settled ? 0 : 1, taus_[tau]);
    }
    const Figures<Ball> figures = perturbed_figures(evaluation, unsettled);
    auto constraints = figures.constraints.begin();
    for (const std::size_t tau : indices(rows.size())) {
      if (!rows[tau].is_settled) {
        rows[tau] = Guarantees<Ball>(baseline_figures(evaluation), evaluation.enclose(taus_[tau]), evaluation.epsilon(),
                                     g_threshold(evaluation.r()))
                        .judge(figures, *constraints++);
      }
    }
    return all_settled(rows);
  });
}

std::vector<SweepRow> CellJudge::judge(std::size_t cell, bool& used_arb) const {
  std::vector<SweepRow> rows;
  if (filter_) {
    ThreadState& thread = threads_.local();
    thread.variables.clear();
    for (const std::size_t axis : indices(bounded_values_.size())) {
      thread.variables.push_back(bounded_values_[axis][grid_.position(cell, axis)]);
    }
    rows = models_.is_baseline(cell) ? unperturbed_rows()
                                     : filtered_rows(*filter_, guarantees_, thread.variables, thread.work);
  }
  if (all_settled(rows)) {
    models_.require_valid(cell, threads_.local().work.numbers);
    return rows;
  }
  const Case problem = models_.at(cell);
  if (const auto reason = unmet_need(problem, needs::kPositiveRewards)) {
    refuse("at {}: {}", grid_.describe(cell), *reason);
  }
  if (const auto own = use_filter_ && !models_.pattern() ? Filter::make(problem) : nullptr) {
    Filter::Workspace work;
    rows = filtered_rows(*own, guarantees_of(*own), {}, work);
  }
  if (!all_settled(rows)) {
    used_arb = true;
    settle_in_arb(problem, rows);
  }
  return rows;
}

}  // namespace certmdp
