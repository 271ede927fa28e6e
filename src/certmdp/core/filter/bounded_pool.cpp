#include "certmdp/core/filter/bounded_pool.hpp"

#include <functional>
#include <map>
#include <tuple>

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

}  // namespace

BoundedPool::BoundedPool(const NumberPool& pool) {
  numbers_.reserve(pool.size());
  std::vector<std::size_t> depths(pool.size());
  std::map<std::tuple<std::size_t, Operation, int>, std::vector<Instruction>> by_depth;
  for (NumberId id = 0; id < pool.size(); ++id) {
    const NumberPool::Node& node = pool.node(id);
    numbers_.push_back(to_bounded(pool.rough(id)));
    if (node.operation == Operation::variable) {
      variables_.push_back(id);
    } else if (pool.depends_on_variable(id)) {
      const bool has_whole_power = node.operation == Operation::power && pool.is_constant(node.right) &&
                                   is_whole(pool.rational(node.right)) &&
                                   abs(pool.rational(node.right)) <= kLargestWholePower;
      const int power = has_whole_power ? numerator(pool.rational(node.right)).convert_to<int>() : 0;
      depths[id] = 1 + std::max(depths[node.left], depths[node.right]);
      by_depth[{depths[id], node.operation, power}].push_back({id, node.left, node.right});
    }
  }
  for (auto& [key, instructions] : by_depth) {
    const auto [depth, operation, power] = key;
    batches_.push_back({operation, power, std::move(instructions)});
  }
}

bool BoundedPool::execute(const Batch& batch, std::vector<Bounded>& numbers) {
  // A sum or a product is always defined, and if it overflows, so does whatever uses it.
  const auto always_defined = [&](auto rule) {
    for (const auto& [result, left, right] : batch.instructions) {
      numbers[result] = rule(numbers[left], numbers[right]);
    }
    return true;
  };
  const auto checked = [&](auto rule) {
    return always_defined(rule) && std::ranges::all_of(batch.instructions, [&](const Instruction& instruction) {
             return numbers[instruction.result].is_finite();
           });
  };
  switch (batch.operation) {
    case Operation::add: return always_defined(std::plus());
    case Operation::subtract: return always_defined(std::minus());
    case Operation::multiply: return always_defined(std::multiplies());
    case Operation::divide: return checked(std::divides());
    case Operation::min: return checked([](Bounded x, Bounded y) { return min(x, y); });
    case Operation::max: return checked([](Bounded x, Bounded y) { return max(x, y); });
    case Operation::exp: return checked([](Bounded x, Bounded) { return exp(x); });
    case Operation::log: return checked([](Bounded x, Bounded) { return log(x); });
    case Operation::power:
      return checked(
          [&](Bounded x, Bounded y) { return batch.power != 0 ? whole_power(x, batch.power) : exp(y * log(x)); });
    default: return checked([](Bounded, Bounded) { return Bounded::unknown(); });
  }
}

bool BoundedPool::update(std::span<const Bounded> variables, std::vector<Bounded>& numbers) const {
  invariant(variables.size() >= variables_.size() && numbers.size() == numbers_.size(),
            "every variable and every number has a value");
  for (std::size_t index = 0; index < variables_.size(); ++index) {
    numbers[variables_[index]] = variables[index];
  }
  bool is_defined = true;
  for (const Batch& batch : batches_) {
    is_defined = execute(batch, numbers) && is_defined;
  }
  return is_defined;
}

}  // namespace certmdp
