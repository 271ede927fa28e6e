#pragma once

#include <tbb/enumerable_thread_specific.h>

#include <map>
#include <set>

#include "certmdp/commands/sweep/cell_models.hpp"
#include "certmdp/commands/sweep/guarantees.hpp"
#include "certmdp/commands/sweep/sweep_result.hpp"
#include "certmdp/core/filter/filter.hpp"

namespace certmdp {

/// Refuses a case with a reward that has no logarithm. A shift that mends this case may not mend the others of a grid.
void require_positive_rewards(const Case& problem);

/// Judges the cells of a grid for one policy at several τ: by the filter where it can, and otherwise in Arb.
/// Threads may share it. It refers to the models and the grid.
class CellJudge {
 public:
  CellJudge(const CellModels& models, const ParameterGrid& grid, std::vector<Rational> taus, bool use_filter,
            std::optional<long> cap_bits);

  /// For each cell of a `for_each_batch`, adds a row for each τ to `outcomes[cell]`.
  void judge(std::span<const std::size_t> cells, std::vector<CellOutcome>& outcomes) const;

 private:
  struct ThreadState {
    Filter::Workspace work;
    std::map<std::pair<long, Exactness>, std::shared_ptr<const Baseline>> baselines;
  };

  [[nodiscard]] std::vector<Guarantees<Bounded>> guarantees_of(const Filter& filter) const;
  [[nodiscard]] std::vector<SweepRow> unperturbed_rows() const;
  /// `work` is where the pattern's filter has run, if there is one.
  void judge_cell(std::size_t cell, const Filter::Workspace& work, std::size_t lane, CellOutcome& outcome) const;
  /// `numbers` are the pattern's, at the cell.
  [[nodiscard]] bool pattern_keeps_rates(std::size_t cell, OneLane numbers) const;
  void settle_in_arb(const Case& problem, std::vector<SweepRow>& rows) const;

  const CellModels& models_;
  const ParameterGrid& grid_;
  std::vector<Rational> taus_;
  bool use_filter_;
  std::optional<long> cap_bits_;
  std::vector<Bounded> bounded_taus_;
  std::unique_ptr<const Filter> filter_;
  std::vector<Guarantees<Bounded>> guarantees_;
  /// Each rate of the baseline that has another formula in the pattern, with that formula.
  std::set<std::pair<NumberId, NumberId>> varying_rates_;
  mutable tbb::enumerable_thread_specific<ThreadState> threads_;
};

}  // namespace certmdp
