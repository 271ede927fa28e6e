#pragma once

#include "certmdp/core/ranges/constraint_bound.hpp"
#include "certmdp/search/box_search.hpp"

namespace certmdp {

/// Minus the constraint of the local or the global set, over the models of a box. It refers to the policy.
class ConstraintObjective : public Objective {
 public:
  ConstraintObjective(const FixedPolicy& policy, RangedSet set, const Rational& tau, const Rational& shift)
      : policy_(policy), set_(set), bound_(policy, set, tau, shift) {}

  [[nodiscard]] Assessment assess(const Piece& piece) const override;
  [[nodiscard]] double cost() const override;

 private:
  const FixedPolicy& policy_;
  RangedSet set_;
  ConstraintBound bound_;
};

}  // namespace certmdp
