#include "certmdp/core/filter/bounded_pool.hpp"

#include <functional>

#include "certmdp/support/invariant.hpp"

namespace certmdp {
namespace {

constexpr int kLargestWholePower = 16;

Bounded repeated_product(Bounded base, int exponent) {
  Bounded product = base;
  for (int factor = 1; factor < std::abs(exponent); ++factor) {
    product = product * base;
  }
  return exponent < 0 ? Bounded{1, 0} / product : product;
}

}  // namespace

BoundedPool::BoundedPool(const NumberPool& pool) {
  numbers_.reserve(pool.size());
  for (NumberId id = 0; id < pool.size(); ++id) {
    const NumberPool::Node& node = pool.node(id);
    numbers_.push_back(to_bounded(pool.rough(id)));
    if (node.operation == Operation::variable) {
      variables_.push_back(id);
    } else if (pool.depends_on_variable(id)) {
      const bool has_whole_power = node.operation == Operation::power && pool.is_constant(node.right) &&
                                   is_whole(pool.rational(node.right)) &&
                                   abs(pool.rational(node.right)) <= kLargestWholePower;
      instructions_.push_back({id, node, has_whole_power ? numerator(pool.rational(node.right)).convert_to<int>() : 0});
    }
  }
}

std::vector<Lanes> BoundedPool::in_lanes() const {
  std::vector<Lanes> lanes;
  lanes.reserve(numbers_.size());
  std::ranges::transform(numbers_, std::back_inserter(lanes), Lanes::all);
  return lanes;
}

ByLane<bool> BoundedPool::update(std::span<const Lanes> variables, std::vector<Lanes>& numbers) const {
  invariant(variables.size() >= variables_.size() && numbers.size() == numbers_.size(),
            "every variable and every number has a value");
  return vectorized([&] {
    for (std::size_t index = 0; index < variables_.size(); ++index) {
      numbers[variables_[index]] = variables[index];
    }
    ByLane<bool> is_defined;
    is_defined.fill(true);
    for (const Instruction& instruction : instructions_) {
      Lanes& result = numbers[instruction.result];
      const Lanes& left = numbers[instruction.formula.left];
      const Lanes& right = numbers[instruction.formula.right];
      // A sum or a product is always defined, and if it overflows, so does whatever uses it.
      const auto always_defined = [&](auto rule) {
        result.fill([&](std::size_t lane) { return rule(left[lane], right[lane]); });
      };
      const auto checked = [&](auto rule) {
        always_defined(rule);
        require_finite(result, is_defined);
      };
      const int power = instruction.power;
      switch (instruction.formula.operation) {
        case Operation::add: always_defined(std::plus()); break;
        case Operation::subtract: always_defined(std::minus()); break;
        case Operation::multiply: always_defined(std::multiplies()); break;
        case Operation::divide: checked(std::divides()); break;
        case Operation::min: checked([](Bounded x, Bounded y) { return min(x, y); }); break;
        case Operation::max: checked([](Bounded x, Bounded y) { return max(x, y); }); break;
        case Operation::exp: checked([](Bounded x, Bounded) { return exp(x); }); break;
        case Operation::log: checked([](Bounded x, Bounded) { return log(x); }); break;
        case Operation::power:
          checked([power](Bounded x, Bounded y) { return power != 0 ? repeated_product(x, power) : exp(y * log(x)); });
          break;
        default: is_defined.fill(false);
      }
    }
    return is_defined;
  });
}

}  // namespace certmdp
