#pragma once

#include <span>
#include <vector>

#include "certmdp/core/numeric/lanes.hpp"
#include "certmdp/core/numeric/number_pool.hpp"

namespace certmdp {

/// A pool's numbers in doubles. Only those that depend on a variable are computed again when the variables change.
class BoundedPool {
 public:
  explicit BoundedPool(const NumberPool& pool);

  /// Every number by id, with the variables at the pool's own values.
  [[nodiscard]] const std::vector<Bounded>& numbers() const { return numbers_; }
  /// The same in every lane.
  [[nodiscard]] std::vector<Lanes> in_lanes() const;

  /// Updates `in_lanes()` for other values of the variables, which come in the order of their ids.
  /// False in a lane where some number may be undefined.
  ByLane<bool> update(std::span<const Lanes> variables, std::vector<Lanes>& numbers) const;

 private:
  struct Instruction {
    NumberId result;
    NumberPool::Node formula;
    /// A whole exponent, or 0.
    int power;
  };

  std::vector<Bounded> numbers_;
  std::vector<NumberId> variables_;
  std::vector<Instruction> instructions_;
};

}  // namespace certmdp
