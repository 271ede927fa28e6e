#pragma once

#include "certmdp/core/equations/elimination.hpp"
#include "certmdp/core/model/case.hpp"
#include "certmdp/propose/float_model.hpp"
#include "certmdp/propose/scaled_double.hpp"

// The way between balls and the numbers that guesses work in. What comes back is a point.
namespace certmdp {

/// A model of the case. `numbers` encloses its pool.
FloatModel in_doubles(const Case& problem, const Model& model, const Balls& numbers);

std::vector<double> approximations(const Balls& values);
ScaledDoubles in_doubles(const Balls& values);
Balls as_points(const ScaledDoubles& values, long bits);

/// In any other operation, the radii do not affect the midpoint.
struct DivideMidpoints {
  Ball operator()(const Ball& top, const Ball& bottom) const { return (top.midpoint() / bottom.midpoint()).midpoint(); }
};
/// In multiprecision floating point. The radii of its solutions mean nothing.
using PointElimination = Elimination<Ball, DivideMidpoints>;

}  // namespace certmdp
