#include "certmdp/language/family/program.hpp"

#include <algorithm>
#include <bit>

#include "certmdp/support/errors.hpp"

namespace certmdp {
namespace {

constexpr std::size_t kMostSteps = 200'000;
constexpr std::size_t kDeepestStep = 1000;

}  // namespace

Program::Program(const NumberPool& numbers, std::size_t spare_steps)
    : numbers_(numbers), most_steps_(kMostSteps + spare_steps) {
  number(NumberPool::kZero);
  number(NumberPool::kOne);
}

StepId Program::add(const Step& step) {
  const auto [entry, is_new] =
      existing_.try_emplace({step.kind, step.operation, step.operands}, static_cast<StepId>(steps_.size()));
  if (!is_new) {
    return entry->second;
  }
  if (steps_.size() >= most_steps_ || step.depth > kDeepestStep) {
    refuse("with its functions written out, the family passes the limit of {} operations or of depth {}", most_steps_,
           kDeepestStep);
  }
  steps_.push_back(step);
  return entry->second;
}

StepId Program::add_inner(Step step) {
  for (const StepId operand : step.operands) {
    step.variables |= steps_[operand].variables;
    step.varies = step.varies || steps_[operand].varies;
    step.depth = std::max(step.depth, steps_[operand].depth + 1);
  }
  return add(step);
}

StepId Program::number(NumberId value) {
  return add({Step::Kind::number, Operation::constant, {value}, nullptr, 0, numbers_.depends_on_variable(value)});
}

StepId Program::add_variable(Values values) {
  const auto index = static_cast<StepId>(values_.size());
  if (index >= kMostVariables) {
    refuse("the family has more variables than the limit of {}", kMostVariables);
  }
  values_.push_back(std::move(values));
  at_.push_back(0);
  return add(
      {Step::Kind::variable, Operation::constant, {index}, nullptr, std::uint64_t{1} << index, values_.back().vary});
}

StepId Program::arithmetic(Operation operation, StepId left, StepId right, const std::string& place) {
  return add_inner({Step::Kind::arithmetic, operation, {left, right}, &place});
}

StepId Program::product(StepId left, StepId right, const std::string& place) {
  return add_inner({Step::Kind::product, Operation::multiply, {left, right}, &place});
}

StepId Program::floor(StepId value, const std::string& place) {
  return add_inner({Step::Kind::floor, Operation::constant, {value}, &place});
}

StepId Program::compare(StepId left, StepId right, std::array<StepId, 3> branches, const std::string& place) {
  const auto [below, at, above] = branches;
  return add_inner({Step::Kind::compare, Operation::subtract, {left, right, below, at, above}, &place});
}

bool Program::has_varying_values() const { return std::ranges::any_of(values_, &Values::vary); }

void Program::move_to(std::size_t first, std::size_t end, std::size_t index) {
  ++moves_;
  for (std::size_t variable = end; variable-- > first; index /= value_count(variable)) {
    at_[variable] = index % value_count(variable);
  }
}

std::size_t Program::combination_count(StepId id) const {
  std::size_t count = 1;
  for (std::uint64_t rest = steps_[id].variables; rest != 0; rest &= rest - 1) {
    count *= value_count(static_cast<std::size_t>(std::countr_zero(rest)));
  }
  return count;
}

std::size_t Program::combination_of(StepId id) const {
  std::size_t combination = 0;
  for (std::uint64_t rest = steps_[id].variables; rest != 0; rest &= rest - 1) {
    const auto variable = static_cast<std::size_t>(std::countr_zero(rest));
    combination = combination * value_count(variable) + at_[variable];
  }
  return combination;
}

}  // namespace certmdp
