#pragma once

#include "certmdp/core/theory/constraint.hpp"
#include "certmdp/propose/float_constraint.hpp"

namespace certmdp {

/// The least τ at which the set holds the perturbed model, with the policy and ε fixed.
struct LeastTau {
  enum class Kind { every, some, none, undecided };

  Kind kind = Kind::undecided;
  /// For `some`: the model is certainly outside at the lower end and inside at the upper end.
  Rational outside;
  Rational inside;
};

/// The constraint's values must be finite.
FloatConstraint in_doubles(const Constraint& constraint);

/// The root of a falling, convex constraint, which starts above the evaluation's ε and ends below it.
LeastTau bracket_root(const Constraint& constraint, const Evaluation& evaluation, long digits);

}  // namespace certmdp
