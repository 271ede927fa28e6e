#include "certmdp/core/model/model.hpp"

#include <algorithm>

#include "certmdp/support/errors.hpp"
#include "certmdp/support/limits.hpp"

namespace certmdp {

void Model::add_to_rewards(NumberId shift, NumberPool& numbers) {
  if (shift == NumberPool::kZero) {
    return;
  }
  for (NumberId& reward : rewards) {
    reward = numbers.apply(Operation::add, reward, shift);
  }
}

void Model::add_jumps(std::size_t state, std::vector<Jump>& row, NumberPool& numbers) {
  if (jumps.size() + row.size() > limits::kTransitions) {
    refuse("the model has more transitions than the limit of {}", limits::kTransitions);
  }
  std::ranges::sort(row, {}, [](const Jump& jump) { return std::pair(jump.target, jump.rate); });
  for (const Jump& jump : row) {
    if (jump.target == state || jump.rate == NumberPool::kZero) {
      continue;
    }
    if (jumps.size() > first_jump.back() && jumps.back().target == jump.target) {
      jumps.back().rate = numbers.apply(Operation::add, jumps.back().rate, jump.rate);
    } else {
      jumps.push_back(jump);
    }
  }
  first_jump.push_back(jumps.size());
}

}  // namespace certmdp
