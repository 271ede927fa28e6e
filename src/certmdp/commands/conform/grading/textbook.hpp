#pragma once

#include "certmdp/commands/conform/cases/accuracy.hpp"
#include "certmdp/commands/conform/grading/double_case.hpp"
#include "certmdp/commands/conform/grading/error_estimate.hpp"

namespace certmdp {

/// Adds to the primitive quantities all those that are built from them, by their definitions as they are written.
/// That carries an error bound, or a mistake in a primitive, to every quantity that it reaches.
ErrorEstimates with_derived(ErrorEstimates primitives, const DoubleCase& problem, const Accuracy& accuracy);

}  // namespace certmdp
