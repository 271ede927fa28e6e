#pragma once

#include <optional>
#include <string>
#include <vector>

#include "certmdp/commands/sweep/row.hpp"
#include "certmdp/formats/results/result_head.hpp"
#include "certmdp/formats/results/saved_interval.hpp"
#include "certmdp/support/lazy.hpp"

namespace certmdp {

/// What is known before any cell is judged. Every shard of a run has it alike.
struct SweepPlan {
  struct Axis {
    std::string name;
    std::vector<std::string> values;
    std::string baseline;
  };
  struct SetGuarantee {
    SavedInterval unshifted_guaranteed_value;
    /// Whether that is certainly below what every policy earns, in every cell.
    bool is_useless = false;
  };
  struct TauGuarantees {
    /// The baseline's.
    SavedInterval unshifted_value;
    BySet<SetGuarantee> sets;
  };

  ModelHead head;
  bool uses_filter = true;
  std::optional<long> cap_bits;
  bool policy_follows_tau = false;
  std::vector<Axis> axes;
  std::vector<std::string> taus;
  /// By τ. Release 1.0 saved none, nor any row in the file's units.
  std::vector<TauGuarantees> guarantees;

  [[nodiscard]] bool has_file_units() const { return !guarantees.empty(); }
  [[nodiscard]] std::size_t cell_count() const;
  /// The cell's value on an axis. The last axis changes fastest.
  [[nodiscard]] const std::string& coordinate(std::size_t cell, std::size_t axis) const;
};

struct CellOutcome {
  /// By τ.
  std::vector<SweepRow> rows;
  bool used_arb = false;
};

/// Of the rows at one τ.
struct SweepCounts {
  BySet<std::size_t> inside;
  /// The cells in the reward set that keep the baseline's rates.
  std::size_t reward_applies = 0;
  std::size_t broken_bounds = 0;
  /// Verdicts, of which a row has five.
  std::size_t undecided = 0;

  void add(const SweepRow& row);
};

struct SweepResult {
  SweepPlan plan;
  std::size_t cells_in_arb = 0;
  /// By cell, and then by τ.
  std::vector<std::vector<SweepRow>> rows;

  [[nodiscard]] const SweepRow& row(std::size_t cell, std::size_t tau) const { return rows[cell][tau]; }
  /// The rows must be final by the first call.
  [[nodiscard]] const SweepCounts& counts(std::size_t tau) const;
  /// Over all τ.
  [[nodiscard]] std::size_t total(std::size_t SweepCounts::*count) const;
  /// The header of the CSV. A parameter that is named like one of our columns, as G, is "parameter.G".
  [[nodiscard]] std::vector<std::string> columns() const;

  Lazy<std::vector<SweepCounts>> counts_by_tau = {};
};

/// From the outcomes of all cells. Refuses outcomes that do not fit the plan, as those of a damaged shard.
SweepResult finish_sweep(SweepPlan plan, std::vector<CellOutcome> outcomes);

void map_json(const JsonSlot& json, SweepPlan& plan);
void map_json(const JsonSlot& json, CellOutcome& outcome);
void map_json(const JsonSlot& json, SweepResult& result);

}  // namespace certmdp
