#pragma once

#include <map>
#include <string>
#include <vector>

#include "certmdp/input_error.hpp"
#include "certmdp/language/family/step_memo.hpp"

namespace certmdp {

/// Thrown when a condition or a whole number depends on a pool variable: the model's structure may then change
/// with that variable, so one model cannot stand for all its values.
struct StructureVaries : std::exception {};

/// A fault in evaluating the formula at `place`.
struct FormulaFault {
  std::string place;
  std::string cause;
};

/// Runs `work`, and turns its refusal into a fault of the formula at `place`.
template <typename Work>
decltype(auto) in_formula(const std::string& place, Work work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw FormulaFault{place, error.what()};
  }
}

/// For `interpret`: the pool's numbers, at the program's current state and action. A step that cannot be decided at
/// the precision cap counts as undefined. It refers to its arguments.
class ExactArithmetic {
 public:
  /// A number's id, or a fault.
  enum class Value : NumberId {};

  ExactArithmetic(const Program& program, NumberPool& numbers)
      : program_(program), numbers_(numbers), memo_(program, kMissing) {}

  Value evaluate(StepId step);
  /// Throws the `FormulaFault` of an undefined value.
  [[nodiscard]] NumberId required(Value value) const;
  /// Throws `StructureVaries` for a number that depends on a pool variable.
  [[nodiscard]] NumberId fixed(Value value) const;

  static Value number(NumberId id) { return Value{id}; }
  [[nodiscard]] Value variable(std::size_t index) const { return number(program_.value(index)); }
  Value apply(Operation operation, Value left, Value right);
  Value floor(Value value);
  template <typename Branch>
  Value by_sign(Value test, Branch branch) {
    return is_surely_defined(test) ? branch(sign_of(test)) : test;
  }
  static Value undefined() { return kUnexplained; }
  static bool is_surely_defined(Value value) { return value < kLeastFault; }
  /// Of two faults it keeps the first, so `undefined()` is never shown.
  static Value either(Value first, Value second) { return is_surely_defined(second) ? second : first; }
  template <typename Compute>
  Value remembered(StepId step, Compute compute) {
    return memo_.remembered(step, [&] {
      try {
        return compute();
      } catch (const InputError& error) {
        return fault(*program_.step(step).place, error.what());
      }
    });
  }

 private:
  static constexpr Value kMissing{UINT32_MAX};
  static constexpr Value kUnexplained{UINT32_MAX - 1};
  static constexpr Value kLeastFault{UINT32_MAX / 2};

  [[nodiscard]] int sign_of(Value value) const;
  Value fault(const std::string& place, const std::string& cause);

  const Program& program_;
  NumberPool& numbers_;
  StepMemo<Value> memo_;
  /// From `kLeastFault` on, each distinct one once.
  std::vector<FormulaFault> faults_;
  std::map<std::pair<const std::string*, std::string>, Value> fault_values_;
};

}  // namespace certmdp
