#pragma once

#include "certmdp/core/model/case.hpp"
#include "certmdp/propose/float_model.hpp"
#include "certmdp/propose/relaxation.hpp"

// The way between balls and the guesses of propose/. What comes back is a point, and is believed only once certified.
namespace certmdp {

/// The case's baseline. `numbers` encloses its pool.
FloatModel in_doubles(const Case& problem, const Balls& numbers);

ScaledDoubles in_doubles(const Balls& values);
Balls as_points(const ScaledDoubles& values, long bits);

}  // namespace certmdp
