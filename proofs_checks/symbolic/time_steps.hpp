#pragma once

#include "proofs_checks/symbolic/steps.hpp"

namespace certmdp {

// The identities of two steps. Each takes the part that its statement rests on, and is false with a wrong one.

using EventRate = std::function<Symbolic(SymbolicModel& model, std::size_t state, std::size_t action)>;

/// Appendix B.1, for events at this rate.
std::vector<Argument> arrival_identities(SymbolicModel& model, const EventRate& event_rate);

using FormulaTable = std::vector<std::vector<Symbolic>>;
using KernelSeries = std::function<FormulaTable(const FormulaTable& generator, const Symbolic& step)>;

/// exp(QΔ), up to Δ².
FormulaTable exponential_series(const FormulaTable& generator, const Symbolic& step);

/// That `series` solves the forward equation, and that Example 3.7's limits follow from it.
std::vector<Argument> time_expansion_identities(SymbolicModel& model, const KernelSeries& series);

}  // namespace certmdp
