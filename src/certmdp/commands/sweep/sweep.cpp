#include "certmdp/commands/sweep/sweep.hpp"

#include <atomic>

#include "certmdp/commands/sweep/cell_judge.hpp"
#include "certmdp/core/numeric/pool_values.hpp"
#include "certmdp/core/theory/needs.hpp"
#include "certmdp/core/theory/shifted_value.hpp"
#include "certmdp/core/theory/values.hpp"
#include "certmdp/formats/family/family_loader.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/progress.hpp"

namespace certmdp {
namespace {

/// A bound is useless if it is below every reward of the baseline and the cells, over r.
/// The cells are searched only if need be.
class UselessBounds {
 public:
  explicit UselessBounds(const CellModels& models)
      : models_(models),
        r_(models.baseline().discount_rate.value(), Precision{}),
        least_in_baseline_(least_reward(without_perturbation(models.baseline()))) {}

  [[nodiscard]] bool has(const Ball& bound) const {
    return greater(least_in_baseline_ / r_, bound) == Verdict::holds &&
           greater(models_.least_reward_of_cells() / r_, bound) == Verdict::holds;
  }

 private:
  const CellModels& models_;
  Ball r_;
  Ball least_in_baseline_;
};

std::vector<SweepPlan::TauGuarantees> enclose_guarantees(const Case& problem, const std::vector<Rational>& taus,
                                                         const UselessBounds& useless, std::optional<long> cap_bits) {
  constexpr long kDigits = 12;
  ShiftedValue baseline_value;
  std::vector<BySet<ShiftedValue>> bounds(taus.size());
  std::vector<ShiftedTarget> targets{{&baseline_value, value}};
  for (const std::size_t index : indices(taus.size())) {
    for (const SweepSet set : kSweepSets) {
      targets.push_back({&bounds[index][set], [&taus, index, set](const Evaluation& evaluation) {
                           const Ball tau = evaluation.enclose(taus[index]);
                           return sweep_bounds(baseline_figures(evaluation, tau), tau, evaluation.epsilon(),
                                               g_threshold(evaluation.r()))[set];
                         }});
    }
  }
  enclose_shifted(problem, targets, kDigits, cap_bits);
  std::vector<SweepPlan::TauGuarantees> guarantees(taus.size(), {{baseline_value.unshifted, kDigits}, {}});
  for (const std::size_t index : indices(taus.size())) {
    for (const SweepSet set : kSweepSets) {
      const ShiftedValue& bound = bounds[index][set];
      guarantees[index].sets[set] = {{bound.unshifted, kDigits}, useless.has(bound.shifted)};
    }
  }
  return guarantees;
}

}  // namespace

Sweep::Sweep(const InputFile& file, SweepRequest request) : request_(std::move(request)), taus_(request_.taus) {
  LoadOptions options = request_.options;
  do {
    options.tau = taus_.empty() ? options.tau : taus_[models_.size()];
    LoadedCase loaded = load_baseline(file, options, "a sweep needs a family file, which has parameters to vary");
    taus_.resize(std::max<std::size_t>(taus_.size(), 1), loaded.problem.tau.value());
    if (!grid_) {
      grid_.emplace(loaded.family->family, request_.ranges);
    }
    models_.emplace_back(std::move(loaded), *grid_);
  } while (models_.size() < taus_.size() && models_.front().loaded().family->policy_uses_tau);

  if (const LoadedCase& loaded = models_.front().loaded(); loaded.requested_shift) {
    const auto automatic = [&] { return models_.front().automatic_reward_shift(); };
    const Rational shift = loaded.fixed_shift() ? *loaded.fixed_shift() : at_place(file.name, automatic);
    std::ranges::for_each(models_, [&](CellModels& models) { models.shift_rewards(shift); });
  }
  at_place(file.name, [&] { require_positive_rewards(models_.front().baseline()); });
}

std::vector<Rational> Sweep::taus_of(std::size_t index) const {
  return models_.size() == 1 ? taus_ : std::vector{taus_[index]};
}

SweepPlan Sweep::plan() const {
  const LoadedCase& loaded = models_.front().loaded();
  SweepPlan plan;
  plan.head = model_head("sweep", loaded);
  plan.head.model.tau.reset();
  plan.head.model.is_perturbed = true;
  plan.uses_filter = request_.use_filter;
  plan.cap_bits = request_.cap_bits;
  plan.policy_follows_tau = loaded.family->policy_uses_tau;
  std::vector<std::string> varied;
  for (const ParameterGrid::Axis& axis : grid_->axes()) {
    varied.push_back(axis.name);
    plan.axes.push_back(
        {axis.name, {}, number_text(*loaded.problem.numbers, loaded.family->baseline.at(axis.name), 17)});
    std::ranges::transform(axis.values, std::back_inserter(plan.axes.back().values), grid_text);
  }
  std::ranges::copy(request_.notices, std::back_inserter(plan.head.notices));
  notice_reach(*loaded.family, varied, plan.head.notices);
  for (const auto& [name, value] : standing_changes(loaded, varied)) {
    plan.head.notices.push_back(fmt::format("in every cell, {} is also perturbed to {}", name, value));
  }
  std::ranges::transform(taus_, std::back_inserter(plan.taus), grid_text);
  const UselessBounds useless(models_.front());
  at_place(plan.head.file_name(), [&] {
    for (const std::size_t index : indices(models_.size())) {
      std::ranges::move(enclose_guarantees(models_[index].baseline(), taus_of(index), useless, request_.cap_bits),
                        std::back_inserter(plan.guarantees));
    }
  });
  return plan;
}

std::vector<CellOutcome> Sweep::run(const Shard& shard) const {
  std::deque<CellJudge> judges;
  for (const CellModels& models : models_) {
    judges.emplace_back(models, *grid_, taus_of(judges.size()), request_.use_filter, request_.cap_bits);
  }
  std::vector<CellOutcome> outcomes(grid_->cell_count());
  std::vector<std::size_t> cells;
  std::ranges::copy_if(indices(outcomes.size()), std::back_inserter(cells),
                       [&](std::size_t cell) { return shard.owns(cell); });
  std::atomic<std::size_t> finished = 0;
  at_place(models_.front().loaded().sources.front().name, [&] {
    for_each_batch(cells, [&](std::span<const std::size_t> batch) {
      for (const CellJudge& judge : judges) {
        judge.judge(batch, outcomes);
      }
      show_progress("sweep: cell", finished += batch.size(), cells.size());
    });
  });
  return outcomes;
}

SweepResult run_sweep(const InputFile& file, SweepRequest request) {
  const Sweep sweep(file, std::move(request));
  std::vector<CellOutcome> outcomes = sweep.run();
  return finish_sweep(sweep.plan(), std::move(outcomes));
}

}  // namespace certmdp
