#pragma once

#include <span>
#include <vector>

#include "certmdp/core/numeric/bounded.hpp"
#include "certmdp/core/numeric/number_pool.hpp"

namespace certmdp {

/// A pool's numbers in doubles. Only those that depend on a variable are computed again when the variables change.
class BoundedPool {
 public:
  explicit BoundedPool(const NumberPool& pool);

  /// Every number by id, with the variables at the pool's own values.
  [[nodiscard]] const std::vector<Bounded>& numbers() const { return numbers_; }

  /// Updates a copy of `numbers()` for other values of the variables, which come in the order of their ids.
  /// False if some number may be undefined, and then the copy means nothing.
  [[nodiscard]] bool update(std::span<const Bounded> variables, std::vector<Bounded>& numbers) const;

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
