#include "certmdp/language/family/program.hpp"

#include <algorithm>
#include <bit>

#include "certmdp/core/numeric/pool_values.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {
namespace {

constexpr std::size_t kMostSteps = 200'000;
constexpr std::size_t kDeepestStep = 1000;
constexpr std::size_t kLargestTable = std::size_t{1} << 20U;

}  // namespace

StepId Program::add(Step step) {
  const auto [entry, is_new] =
      existing_.try_emplace({step.kind, step.operation, step.operands}, static_cast<StepId>(steps_.size()));
  if (!is_new) {
    return entry->second;
  }
  if (steps_.size() >= kMostSteps || step.depth > kDeepestStep) {
    refuse("with its functions written out, the family passes the limit of {} operations or of depth {}", kMostSteps,
           kDeepestStep);
  }
  std::size_t combinations = 1;
  for (std::uint64_t rest = step.variables; rest != 0 && combinations <= kLargestTable; rest &= rest - 1) {
    combinations *= value_count(static_cast<std::size_t>(std::countr_zero(rest)));
  }
  if (combinations <= std::min(kLargestTable, table_budget_)) {
    table_budget_ -= combinations;
    step.known.assign(combinations, kUnknown);
  }
  steps_.push_back(std::move(step));
  return entry->second;
}

StepId Program::number(NumberId value) {
  return add({Kind::number, Operation::constant, {value, 0, 0}, nullptr, 0, 1, {}});
}

StepId Program::add_variable(Values values) {
  const auto index = static_cast<StepId>(values_.size());
  if (index >= kMostVariables) {
    refuse("the family has more variables than the limit of {}", kMostVariables);
  }
  values_.push_back(std::move(values));
  at_.push_back(0);
  return add({Kind::variable, Operation::constant, {index, 0, 0}, nullptr, std::uint64_t{1} << index, 1, {}});
}

StepId Program::step(Kind kind, Operation operation, std::array<StepId, 3> operands, const std::string& place) {
  Step made{kind, operation, operands, &place, 0, 1, {}};
  for (const StepId operand : operands) {
    made.variables |= steps_[operand].variables;
    made.depth = std::max(made.depth, steps_[operand].depth + 1);
  }
  return add(std::move(made));
}

void Program::move_to(std::size_t first, std::size_t end, std::size_t index) {
  ++moves_;
  for (std::size_t variable = end; variable-- > first; index /= value_count(variable)) {
    at_[variable] = index % value_count(variable);
  }
}

std::size_t Program::combination_of(StepId id) const {
  std::size_t combination = 0;
  for (std::uint64_t rest = steps_[id].variables; rest != 0; rest &= rest - 1) {
    const auto variable = static_cast<std::size_t>(std::countr_zero(rest));
    combination = combination * value_count(variable) + at_[variable];
  }
  return combination;
}

bool Program::has_varying_values() const { return std::ranges::any_of(values_, &Values::vary); }

NumberId Program::evaluate(StepId id) {
  Step& step = steps_[id];
  if (step.known.empty()) {
    if (step.last_move != moves_) {
      step.last = compute(step);
      step.last_move = moves_;
    }
    return step.last;
  }
  NumberId& known = step.known[combination_of(id)];
  if (known == kUnknown) {
    known = compute(step);
  }
  return known;
}

int Program::fixed_sign(NumberId value) const {
  if (numbers_.depends_on_variable(value)) {
    throw StructureVaries();
  }
  return numbers_.sign(value);
}

bool Program::holds(StepId id, const std::string& place) {
  const NumberId value = evaluate(id);
  return in_formula(place, [&] { return is_true(value); });
}

NumberId Program::fixed_floor(NumberId value) {
  if (numbers_.depends_on_variable(value)) {
    throw StructureVaries();
  }
  return numbers_.constant(Rational(floor_of(numbers_, value)));
}

NumberId Program::compute(const Step& step) {
  const auto operand = [&](std::size_t index) { return evaluate(step.operands.at(index)); };
  try {
    switch (step.kind) {
      case Kind::number: return step.operands[0];
      case Kind::variable: return value(step.operands[0]);
      case Kind::choose: return operand(is_true(operand(0)) ? 1 : 2);
      case Kind::floor: return fixed_floor(operand(0));
      default: break;
    }
    const NumberId left = operand(0);
    const NumberId right = operand(1);
    if (step.kind == Kind::arithmetic) {
      return numbers_.apply(step.operation, left, right);
    }
    const int sign = fixed_sign(numbers_.apply(Operation::subtract, left, right));
    return (step.kind == Kind::less ? sign < 0 : sign == 0) ? NumberPool::kOne : NumberPool::kZero;
  } catch (const InputError& error) {
    throw FormulaFault{*step.place, error.what()};
  }
}

}  // namespace certmdp
