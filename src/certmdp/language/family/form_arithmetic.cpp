#include "certmdp/language/family/form_arithmetic.hpp"

#include <algorithm>

#include "certmdp/language/family/interpreter.hpp"

namespace certmdp {

FormArithmetic::Value FormArithmetic::evaluate(StepId step) { return interpret(program_, step, *this); }

FormArithmetic::Value FormArithmetic::number(NumberId id) {
  const NumberPool::Node& node = forms_.numbers().node(id);
  return {node.operation == Operation::variable ? forms_.parameter(node.right) : forms_.constant(id), Forms::kOne};
}

FormId FormArithmetic::both(FormId first, FormId second) {
  return first == second || second == Forms::kOne ? first : forms_.select(first, Forms::kZero, Forms::kZero, second);
}

FormId FormArithmetic::by_trait(FormId form, Trait trait, FormId if_so, FormId if_not) {
  switch (trait) {
    case Trait::zero: return forms_.select(form, if_not, if_so, if_not);
    case Trait::negative: return forms_.select(form, if_so, if_not, if_not);
    case Trait::fractional:
      return forms_.select(forms_.apply(Operation::subtract, form, forms_.floor(form)), if_so, if_not, if_so);
    case Trait::any: break;
  }
  return if_so;
}

FormArithmetic::Value FormArithmetic::apply(Operation operation, Value left, Value right) {
  FormId is_defined = both(left.is_defined, right.is_defined);
  for (const DomainGap& gap : gaps_of(operation)) {
    const FormId spares_right = by_trait(right.form, gap.right, Forms::kZero, Forms::kOne);
    is_defined = both(is_defined, by_trait(left.form, gap.left, spares_right, Forms::kOne));
  }
  return is_defined == Forms::kZero ? undefined() : Value{forms_.apply(operation, left.form, right.form), is_defined};
}

FormArithmetic::Value FormArithmetic::selected(Value test, std::array<Value, 3> branches) {
  const auto is_nowhere_defined = [](Value branch) { return branch.is_defined == Forms::kZero; };
  const auto* some = std::ranges::find_if_not(branches, is_nowhere_defined);
  if (some == branches.end()) {
    return undefined();
  }
  // A branch without a value borrows another's form, so that a mere condition of validity adds no step to the value.
  for (Value& branch : branches) {
    branch.form = is_nowhere_defined(branch) ? some->form : branch.form;
  }
  const auto [below, at, above] = branches;
  return {forms_.select(test.form, below.form, at.form, above.form),
          both(test.is_defined, forms_.select(test.form, below.is_defined, at.is_defined, above.is_defined))};
}

FormArithmetic::Value FormArithmetic::either(Value first, Value second) {
  if (second.is_defined == Forms::kZero) {
    return first;
  }
  return selected({first.is_defined, Forms::kOne}, {second, second, Value{first.form, Forms::kOne}});
}

}  // namespace certmdp
