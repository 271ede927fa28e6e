#pragma once

#include <deque>

#include "certmdp/commands/sweep/cell_models.hpp"
#include "certmdp/commands/sweep/sweep_result.hpp"
#include "certmdp/formats/results/shards.hpp"

namespace certmdp {

struct SweepRequest {
  LoadOptions options;
  std::vector<GridRange> ranges;
  /// None means the τ that `options` load.
  std::vector<Rational> taus;
  bool use_filter = true;
  std::optional<long> cap_bits;
  /// About the request itself, for the result.
  std::vector<std::string> notices = {};
};

/// The robust sets over a grid of perturbed parameters. A policy that depends on τ is found again for each τ.
class Sweep {
 public:
  Sweep(const InputFile& file, SweepRequest request);
  Sweep(const Sweep&) = delete;
  Sweep& operator=(const Sweep&) = delete;

  [[nodiscard]] SweepPlan plan() const;

  /// On all threads. It has an entry for each cell, which has no rows for those of other shards.
  [[nodiscard]] std::vector<CellOutcome> run(const Shard& shard = {}) const;

 private:
  /// The values of τ that `models_[index]` serves.
  [[nodiscard]] std::vector<Rational> taus_of(std::size_t index) const;

  SweepRequest request_;
  std::vector<Rational> taus_;
  std::optional<ParameterGrid> grid_;
  /// One for all τ, or one for each.
  std::deque<CellModels> models_;
};

SweepResult run_sweep(const InputFile& file, SweepRequest request);

}  // namespace certmdp
