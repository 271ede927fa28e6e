#include "certmdp/core/filter/bounded_pool.hpp"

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

bool BoundedPool::update(std::span<const Bounded> variables, std::vector<Bounded>& numbers) const {
  invariant(variables.size() >= variables_.size() && numbers.size() == numbers_.size(),
            "every variable and every number has a value");
  for (std::size_t index = 0; index < variables_.size(); ++index) {
    numbers[variables_[index]] = variables[index];
  }
  for (const auto& [id, formula, power] : instructions_) {
    const Bounded x = numbers[formula.left];
    const Bounded y = numbers[formula.right];
    Bounded& result = numbers[id];
    switch (formula.operation) {
      // A sum or a product is always defined, and if it overflows, so does whatever uses it.
      case Operation::add: result = x + y; continue;
      case Operation::subtract: result = x - y; continue;
      case Operation::multiply: result = x * y; continue;
      case Operation::divide: result = x / y; break;
      case Operation::min: result = min(x, y); break;
      case Operation::max: result = max(x, y); break;
      case Operation::exp: result = exp(x); break;
      case Operation::log: result = log(x); break;
      case Operation::power: result = power != 0 ? repeated_product(x, power) : exp(y * log(x)); break;
      default: return false;
    }
    if (!result.is_finite()) {
      return false;
    }
  }
  return true;
}

}  // namespace certmdp
