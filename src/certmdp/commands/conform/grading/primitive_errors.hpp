#pragma once

#include "certmdp/commands/conform/cases/accuracy.hpp"
#include "certmdp/commands/conform/grading/double_case.hpp"
#include "certmdp/commands/conform/grading/error_estimate.hpp"
#include "certmdp/core/theory/refinement.hpp"

namespace certmdp {

/// The quantities that come from a solver or a divergence and not from other quantities: their true values, with
/// the error that the tier allows an algorithm for them. docs/conformance.md states the same rules.
ErrorEstimates primitive_estimates(const Case& problem, const Enclosures& enclosures, const Accuracy& accuracy);

/// What an iteration on one of the models may lack when it stops, for values up to 1, in multiples of
/// `Accuracy::unit()`.
double stopping_error(const DoubleCase& problem, const DoubleCase::Side& side, const Accuracy& accuracy);

}  // namespace certmdp
