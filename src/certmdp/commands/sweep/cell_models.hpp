#pragma once

#include <optional>

#include "certmdp/commands/sweep/grid.hpp"
#include "certmdp/core/numeric/lanes.hpp"
#include "certmdp/formats/family/family_loader.hpp"

namespace certmdp {

/// The perturbed models of a grid, around one loaded baseline. It refers to the grid.
class CellModels {
 public:
  CellModels(LoadedCase loaded, const ParameterGrid& grid);

  /// The shift that `--reward-shift auto` stands for, over the baseline and every cell. Call it before `shift_rewards`.
  [[nodiscard]] Rational automatic_reward_shift() const;
  void shift_rewards(const Rational& shift);
  /// Not thread-safe.
  [[nodiscard]] Ball least_reward_of_cells() const;

  [[nodiscard]] const LoadedCase& loaded() const { return loaded_; }
  /// Every case below has a pool that has grown from this one's.
  [[nodiscard]] const Case& baseline() const { return loaded_.problem; }

  /// One case for all cells, with a pool variable for each axis. Nothing if the model's structure may change with them.
  [[nodiscard]] const std::optional<Case>& pattern() const { return pattern_; }

  [[nodiscard]] bool is_baseline(std::size_t cell) const;
  /// Built from the family, with all its checks.
  [[nodiscard]] Case at(std::size_t cell) const;
  /// Refuses what `at` would, for a cell that the filter has settled. `numbers` are the pattern's at that cell, and are
  /// not read at the baseline. It builds the cell only if they leave a doubt.
  void require_valid(std::size_t cell, OneLane numbers) const;

 private:
  struct Built {
    Case problem;
    std::vector<NumberId> assumed_positive;
  };

  [[nodiscard]] Built built(std::size_t cell, bool with_variables) const;
  [[nodiscard]] Ball find_least_reward() const;

  LoadedCase loaded_;
  const ParameterGrid& grid_;
  std::optional<Case> pattern_;
  /// See `Scope::assumed_positive`.
  std::vector<NumberId> assumed_positive_;
  /// With the shift, if there is one yet.
  mutable std::optional<Ball> least_reward_;
};

}  // namespace certmdp
