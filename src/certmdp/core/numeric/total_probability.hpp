#pragma once

#include "certmdp/core/numeric/ball.hpp"

namespace certmdp {

/// A sum for invariants: short and without exact forms, so that it is cheap at any precision.
class TotalProbability {
 public:
  void add(const Ball& probability) { total_ += probability.at(Precision{kBits}); }
  /// False only if the sum certainly differs from 1.
  [[nodiscard]] bool may_be_one() const { return overlaps(total_, 1); }

 private:
  static constexpr long kBits = 64;

  Ball total_;
};

}  // namespace certmdp
