#include "certmdp/core/filter/bounded_pool.hpp"

#include "certmdp/support/invariant.hpp"

namespace certmdp {
namespace {

constexpr int kLargestWholePower = 16;

Bounded whole_power(Bounded base, int exponent) {
  Bounded product = base;
  for (int factor = 1; factor < std::abs(exponent); ++factor) {
    product = product * base;
  }
  return exponent < 0 ? Bounded{1, 0} / product : product;
}

/// A sum or a product is always defined, and if it overflows, so does whatever uses it.
bool is_always_defined(Operation operation) {
  return operation == Operation::add || operation == Operation::subtract || operation == Operation::multiply;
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

inline Bounded BoundedPool::execute(const Instruction& instruction, const std::vector<Bounded>& numbers) {
  const Bounded left = numbers[instruction.node.left];
  const Bounded right = numbers[instruction.node.right];
  switch (instruction.node.operation) {
    case Operation::add: return left + right;
    case Operation::subtract: return left - right;
    case Operation::multiply: return left * right;
    case Operation::divide: return left / right;
    case Operation::min: return min(left, right);
    case Operation::max: return max(left, right);
    case Operation::exp: return exp(left);
    case Operation::log: return log(left);
    case Operation::power:
      return instruction.power != 0 ? whole_power(left, instruction.power) : exp(right * log(left));
    default: return Bounded::unknown();
  }
}

bool BoundedPool::update(std::span<const Bounded> variables, std::vector<Bounded>& numbers) const {
  invariant(variables.size() >= variables_.size() && numbers.size() == numbers_.size(),
            "every variable and every number has a value");
  for (std::size_t index = 0; index < variables_.size(); ++index) {
    numbers[variables_[index]] = variables[index];
  }
  bool is_defined = true;
  for (const Instruction& instruction : instructions_) {
    const Bounded value = execute(instruction, numbers);
    numbers[instruction.result] = value;
    is_defined = is_defined && (is_always_defined(instruction.node.operation) || value.is_finite());
  }
  return is_defined;
}

}  // namespace certmdp
