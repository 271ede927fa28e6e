#include "certmdp/language/family/exact_arithmetic.hpp"

#include "certmdp/core/numeric/pool_values.hpp"
#include "certmdp/language/family/interpreter.hpp"

namespace certmdp {

ExactArithmetic::Value ExactArithmetic::evaluate(StepId step) { return interpret(program_, step, *this); }

NumberId ExactArithmetic::required(Value value) const {
  const auto id = static_cast<NumberId>(value);
  if (!is_surely_defined(value)) {
    throw FormulaFault(faults_.at(id - static_cast<NumberId>(kLeastFault)));
  }
  return id;
}

NumberId ExactArithmetic::fixed(Value value) const {
  const NumberId id = required(value);
  if (numbers_.depends_on_variable(id)) {
    throw StructureVaries();
  }
  return id;
}

int ExactArithmetic::sign_of(Value value) const {
  const NumberId id = fixed(value);
  if (id == NumberPool::kZero || id == NumberPool::kOne) {
    return id == NumberPool::kOne ? 1 : 0;
  }
  return numbers_.sign(id);
}

ExactArithmetic::Value ExactArithmetic::apply(Operation operation, Value left, Value right) {
  if (!is_surely_defined(left) || !is_surely_defined(right)) {
    return is_surely_defined(left) ? right : left;
  }
  // Every condition is compared with 0, which is not worth a look into the pool.
  if (operation == Operation::subtract && right == number(NumberPool::kZero)) {
    return left;
  }
  return number(numbers_.apply(operation, required(left), required(right)));
}

ExactArithmetic::Value ExactArithmetic::floor(Value value) {
  return is_surely_defined(value) ? number(numbers_.constant(Rational(floor_of(numbers_, fixed(value))))) : value;
}

ExactArithmetic::Value ExactArithmetic::fault(const std::string& place, const std::string& cause) {
  const auto next = static_cast<NumberId>(static_cast<NumberId>(kLeastFault) + faults_.size());
  const auto [entry, is_new] = fault_values_.try_emplace({&place, cause}, Value{next});
  if (is_new) {
    faults_.push_back({place, cause});
  }
  return entry->second;
}

}  // namespace certmdp
