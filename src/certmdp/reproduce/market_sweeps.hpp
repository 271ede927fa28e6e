#pragma once

#include "certmdp/io/load.hpp"
#include "certmdp/report/sweep_table.hpp"
#include "certmdp/reproduce/part.hpp"

namespace certmdp {

inline const std::vector<std::string> kAlphaBetaPlane{"alpha=-1.5:-0.5:21", "beta=7.5:12.5:21"};

LoadOptions with_policy(const std::string& policy, std::vector<std::string> settings = {});

/// A sweep of examples/market_making.toml with the automatic reward shift. It clears `part.is_sound` if a verdict
/// is undecided or a bound is broken.
Json market_sweep(PartResult& part, LoadOptions options, const std::vector<std::string>& taus,
                  const std::vector<std::string>& ranges = kAlphaBetaPlane);

/// The cells where a column is at most `threshold`, judged by the column's certain digits. One that is too close to
/// call clears `part.is_sound`.
std::vector<std::size_t> cells_at_most(PartResult& part, const SweepTable& table, std::size_t tau,
                                       const std::string& column, const std::string& threshold);

/// "104, 138, 145, 145"
std::string counts_by_tau(const SweepTable& table, const std::string& set);

}  // namespace certmdp
