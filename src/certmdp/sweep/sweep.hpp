#pragma once

#include <deque>

#include "certmdp/io/shards.hpp"
#include "certmdp/sweep/cell_models.hpp"

namespace certmdp {

struct SweepRequest {
  /// Its `tau` is ignored.
  LoadOptions options;
  /// "name=from:to:count"
  std::vector<std::string> ranges;
  /// None means the file's own.
  std::vector<std::string> taus;
  bool use_filter = true;
  std::optional<long> cap_bits;
};

/// The robust sets over a grid of perturbed parameters. A policy that depends on τ is found again for each τ.
class Sweep {
 public:
  Sweep(const InputFile& file, SweepRequest request);
  Sweep(const Sweep&) = delete;
  Sweep& operator=(const Sweep&) = delete;

  /// The part of the result that every shard has alike.
  [[nodiscard]] Json head() const;

  /// On all threads. It has an entry for each cell, which is null for those of other shards.
  [[nodiscard]] Json run(const Shard& shard = {}) const;

 private:
  SweepRequest request_;
  std::vector<Rational> taus_;
  std::optional<ParameterGrid> grid_;
  /// One for all τ, or one for each.
  std::deque<CellModels> models_;
};

/// Adds "columns", "rows" and the counts to a head, from the outcomes of all cells.
Json finish_sweep(Json head, Json outcomes);

/// The whole of it.
Json run_sweep(const InputFile& file, SweepRequest request);

}  // namespace certmdp
