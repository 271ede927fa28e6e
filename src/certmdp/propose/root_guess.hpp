#pragma once

#include <functional>
#include <optional>

#include "certmdp/core/numeric/ball.hpp"
#include "certmdp/propose/float_constraint.hpp"

// Guesses of the τ at which a falling, convex function comes down to ε.
namespace certmdp {

using FunctionOfTau = std::function<Ball(const Ball& tau)>;

/// Newton's method with the slope of the doubles, which gains about ten digits in each step.
std::optional<Ball> root_from_doubles(const FloatConstraint& rough, const FunctionOfTau& value, const Ball& epsilon,
                                      long digits);

Ball root_from_balls(const FunctionOfTau& value, const FunctionOfTau& slope, const Ball& epsilon, long digits);

}  // namespace certmdp
