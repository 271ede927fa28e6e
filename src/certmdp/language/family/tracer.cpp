#include "certmdp/language/family/tracer.hpp"

#include <algorithm>

namespace certmdp {
namespace {

constexpr Traced kNowhereDefined{Forms::kZero, Forms::kZero};

}  // namespace

bool Tracer::is_ranged(StepId id) {
  is_ranged_.resize(std::max<std::size_t>(is_ranged_.size(), id + 1));
  if (!is_ranged_[id]) {
    const Program::Shape step = program_.shape(id);
    if (step.kind == Program::Kind::number || step.kind == Program::Kind::variable) {
      is_ranged_[id] = step.kind == Program::Kind::number && forms_.numbers().depends_on_variable(step.operands[0]);
    } else {
      is_ranged_[id] = std::ranges::any_of(step.operands, [&](StepId operand) { return is_ranged(operand); });
    }
  }
  return *is_ranged_[id];
}

Traced Tracer::trace(StepId id) {
  if (!is_ranged(id)) {
    try {
      return {forms_.constant(program_.evaluate(id))};
    } catch (const FormulaFault&) {
      return kNowhereDefined;  // It may lie in a branch that no model of the box takes.
    }
  }
  known_.resize(std::max<std::size_t>(known_.size(), id + 1));
  const std::size_t combination = program_.combination_of(id);
  if (const auto found = known_[id].find(combination); found != known_[id].end()) {
    return found->second;
  }
  const Traced traced = follow(program_.shape(id));
  return known_[id][combination] = traced;
}

Traced Tracer::choice(const Program::Shape& step) {
  const Traced test = trace(step.operands[0]);
  const FormId is_true = forms_.select(test.value, Forms::kOne, Forms::kZero, Forms::kOne);
  const Traced if_true = is_true == Forms::kZero ? Traced() : trace(step.operands[1]);
  const Traced if_false = is_true == Forms::kOne ? Traced() : trace(step.operands[2]);
  return {
      forms_.select(test.value, if_true.value, if_false.value, if_true.value),
      both(test.is_defined, forms_.select(test.value, if_true.is_defined, if_false.is_defined, if_true.is_defined))};
}

FormId Tracer::domain(Operation operation, FormId left, FormId right) {
  constexpr FormId kYes = Forms::kOne;
  constexpr FormId kNo = Forms::kZero;
  switch (operation) {
    case Operation::divide: return forms_.select(right, kYes, kNo, kYes);
    case Operation::log: return forms_.select(left, kNo, kNo, kYes);
    case Operation::power:
      return forms_.select(left, forms_.whole_exponent(right) ? kYes : kNo, forms_.select(right, kNo, kYes, kYes),
                           kYes);
    default: return kYes;
  }
}

Traced Tracer::follow(const Program::Shape& step) {
  using Kind = Program::Kind;
  if (step.kind == Kind::number) {
    return {forms_.parameter(forms_.numbers().node(step.operands[0]).right)};
  }
  if (step.kind == Kind::choose) {
    return choice(step);
  }
  const Traced left = trace(step.operands[0]);
  const Traced right = trace(step.operands[1]);
  const FormId operands_defined = both(left.is_defined, right.is_defined);
  const FormId own_domain =
      step.kind == Kind::arithmetic ? domain(step.operation, left.value, right.value) : Forms::kOne;
  const FormId is_defined = both(operands_defined, own_domain);
  if (is_defined == Forms::kZero) {
    return kNowhereDefined;
  }
  if (step.kind == Kind::arithmetic || step.kind == Kind::floor) {
    return {step.kind == Kind::floor ? forms_.floor(left.value) : forms_.apply(step.operation, left.value, right.value),
            is_defined};
  }
  const FormId difference = forms_.apply(Operation::subtract, left.value, right.value);
  return {step.kind == Kind::less ? forms_.select(difference, Forms::kOne, Forms::kZero, Forms::kZero)
                                  : forms_.select(difference, Forms::kZero, Forms::kOne, Forms::kZero),
          is_defined};
}

}  // namespace certmdp
