#pragma once

#include <array>
#include <utility>

#include "certmdp/core/ranges/forms.hpp"
#include "certmdp/language/family/exact_arithmetic.hpp"

namespace certmdp {

/// For `interpret`: functions of the ranged parameters, at the program's current state and action. The pool's
/// variables stand for those parameters, in the order of the axes. It refers to its arguments.
class FormArithmetic {
 public:
  struct Value {
    /// Has a value wherever `is_defined` is 1, and means nothing elsewhere.
    FormId form;
    /// 1 or 0, at every point.
    FormId is_defined;

    bool operator==(const Value&) const = default;
    friend std::size_t hash_value(Value value) { return (std::size_t{value.is_defined} << 32U) | value.form; }
  };

  FormArithmetic(const Program& program, ExactArithmetic& exact, Forms& forms)
      : program_(program), exact_(exact), forms_(forms), memo_(program, {UINT32_MAX, UINT32_MAX}) {}

  /// Throws `FormulaFault` if the sign of a coefficient cannot be decided.
  Value evaluate(StepId step);

  Value number(NumberId id);
  Value variable(std::size_t index) { return number(program_.value(index)); }
  Value apply(Operation operation, Value left, Value right);
  Value floor(Value value) { return {forms_.floor(value.form), value.is_defined}; }
  template <typename Branch>
  Value by_sign(Value test, Branch branch) {
    if (test.is_defined == Forms::kZero) {
      return undefined();
    }
    if (const std::optional<NumberId> constant = forms_.constant_value(test.form)) {
      const Value taken = branch(forms_.numbers().sign(*constant));
      return selected(test, {taken, taken, taken});
    }
    return selected(test, {branch(-1), branch(0), branch(1)});
  }
  static Value undefined() { return {Forms::kZero, Forms::kZero}; }
  static bool is_surely_defined(Value value) { return value.is_defined == Forms::kOne; }
  Value either(Value first, Value second);
  template <typename Compute>
  Value remembered(StepId id, Compute compute) {
    const Program::Step& step = program_.step(id);
    if (!step.varies) {
      const ExactArithmetic::Value value = exact_.evaluate(id);
      return ExactArithmetic::is_surely_defined(value) ? number(exact_.required(value)) : undefined();
    }
    return memo_.remembered(id, [&] { return step.place != nullptr ? in_formula(*step.place, compute) : compute(); });
  }

 private:
  Value selected(Value test, std::array<Value, 3> branches);
  /// For forms that are 1 or 0. The second need have a value only where the first is 1.
  FormId both(FormId first, FormId second);
  FormId by_trait(FormId form, Trait trait, FormId if_so, FormId if_not);

  const Program& program_;
  ExactArithmetic& exact_;
  Forms& forms_;
  StepMemo<Value> memo_;
};

}  // namespace certmdp
