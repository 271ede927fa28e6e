#pragma once

#include "certmdp/core/ranges/box_search.hpp"
#include "certmdp/core/ranges/fixed_policy.hpp"
#include "certmdp/core/ranges/piece_chain.hpp"

namespace certmdp {

/// At or below the policy's value at every valid point of the chain's piece, whatever the guess and the cover's y.
LowerBound value_floor(const FixedPolicy& policy, const PieceChain& chain, const PieceChain::Guess& guess,
                       const PieceChain::Cover& cover);

/// The policy's value in the models of a box. It refers to the policy.
class ValueObjective : public Objective {
 public:
  /// An estimate counts as close if it is within `accuracy` times the larger of its own size and `scale`.
  ValueObjective(const FixedPolicy& policy, double accuracy, double scale)
      : policy_(policy), accuracy_(accuracy), scale_(scale) {}

  [[nodiscard]] Assessment assess(const Piece& piece) const override;
  [[nodiscard]] std::optional<double> estimate(const Point& point) const override;
  [[nodiscard]] double cost() const override;

 private:
  /// Also gives the guess at the midpoint's value.
  Assessment assess(const Piece& piece, double& centre) const;

  const FixedPolicy& policy_;
  double accuracy_;
  double scale_;
};

}  // namespace certmdp
