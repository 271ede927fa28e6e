#pragma once

#include "certmdp/commands/reproduce/part.hpp"
#include "certmdp/commands/sweep/grid.hpp"
#include "certmdp/commands/sweep/sweep_maps.hpp"
#include "certmdp/formats/load/load.hpp"

namespace certmdp {

inline const std::vector<GridRange> kAlphaBetaPlane{{"alpha", Rational(-3, 2), Rational(-1, 2), 21},
                                                    {"beta", Rational(15, 2), Rational(25, 2), 21}};
inline const std::vector<Rational> kAppendixTaus{Rational(1, 20), 1, 50};

inline constexpr const char* kNotTheAppendixModel =
    "Appendix E states no r, and its reward shift and least quote fit no stated model, so ours is that of §3.3";

/// A sweep of examples/market_making.toml with the automatic reward shift. It clears `part.is_sound` if a verdict
/// is undecided or a bound is broken.
SweepResult market_sweep(PartResult& part, LoadOptions options, const std::vector<Rational>& taus,
                         const std::vector<GridRange>& ranges = kAlphaBetaPlane);

// The cells where a set's constraint, or the ratio of the value to the baseline's, is at most `threshold`. One whose
// enclosure does not settle that clears `part.is_sound`. For `state_max` the constraint is G.
std::vector<std::size_t> cells_within(PartResult& part, const SweepResult& sweep, std::size_t tau, SweepSet set,
                                      const std::string& threshold);
std::vector<std::size_t> cells_with_ratio_at_most(PartResult& part, const SweepResult& sweep, std::size_t tau,
                                                  const std::string& threshold);

/// "104, 138, 145, 145"
std::string counts_by_tau(const SweepResult& sweep, SweepSet set);

/// As the sweep chose it.
const std::string& shift_text(const SweepResult& sweep);

}  // namespace certmdp
