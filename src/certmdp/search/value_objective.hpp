#pragma once

#include "certmdp/core/ranges/fixed_policy.hpp"
#include "certmdp/search/box_search.hpp"

namespace certmdp {

/// The policy's value in the models of a box. It refers to the policy.
class ValueObjective : public Objective {
 public:
  /// An estimate counts as close if it is within `accuracy` times the larger of its own size and `scale`.
  ValueObjective(const FixedPolicy& policy, double accuracy, double scale)
      : policy_(policy), accuracy_(accuracy), scale_(scale) {}

  [[nodiscard]] Assessment assess(const Piece& piece) const override;
  [[nodiscard]] double cost() const override;

 private:
  const FixedPolicy& policy_;
  double accuracy_;
  double scale_;
};

}  // namespace certmdp
