#include "certmdp/language/family/step_writer.hpp"

#include <bit>

#include "certmdp/core/model/layout.hpp"

namespace certmdp {

StepWriter::StepWriter(NumberPool& numbers, Program& program, TestedDomains tested)
    : numbers_(numbers),
      program_(program),
      tested_(tested),
      zero_(number(NumberPool::kZero)),
      one_(number(NumberPool::kOne)) {}

StepId StepWriter::number(NumberId value) {
  const StepId step = program_.number(value);
  written_[step] = {
      Program::Kind::number, Operation::constant, {value, 0, 0}, nullptr, numbers_.depends_on_variable(value)};
  return step;
}

void StepWriter::note_variable(StepId step) {
  const auto variable = static_cast<std::size_t>(std::countr_zero(program_.variables_of(step)));
  written_[step].varies = program_.values(variable).vary;
}

StepId StepWriter::write(Program::Kind kind, Operation operation, std::array<StepId, 3> operands,
                         const std::string& place) {
  const StepId step = program_.step(kind, operation, operands, place);
  const bool varies = written_[operands[0]].varies || written_[operands[1]].varies || written_[operands[2]].varies;
  written_.try_emplace(step, Written{kind, operation, operands, &place, varies});
  return step;
}

StepId StepWriter::arithmetic(Operation operation, StepId left, StepId right, const std::string& place) {
  return write(Program::Kind::arithmetic, operation, {left, right, zero_}, place);
}

StepId StepWriter::less(StepId left, StepId right, const std::string& place) {
  return write(Program::Kind::less, Operation::constant, {left, right, zero_}, place);
}

StepId StepWriter::equal(StepId left, StepId right, const std::string& place) {
  return write(Program::Kind::equal, Operation::constant, {left, right, zero_}, place);
}

StepId StepWriter::choose(StepId condition, StepId if_true, StepId if_false, const std::string& place) {
  return write(Program::Kind::choose, Operation::constant, {condition, if_true, if_false}, place);
}

StepId StepWriter::floor(StepId value, const std::string& place) {
  return write(Program::Kind::floor, Operation::constant, {value, zero_, zero_}, place);
}

StepId StepWriter::product(StepId left, StepId right, const std::string& place) {
  const StepId plain = arithmetic(Operation::multiply, left, right, place);
  const StepId has_left = is_defined(left);
  const StepId has_right = is_defined(right);
  // A factor is compared with 0 only where the other is undefined, so no product that has a value asks for a sign.
  const auto is_lone_zero = [&](StepId factor, StepId has_factor, StepId has_other) {
    if (has_other == one_) {
      return zero_;
    }
    return test(has_other, zero_, test(has_factor, test(factor, zero_, one_, place), zero_, place), place);
  };
  const StepId left_absorbs = is_lone_zero(left, has_left, has_right);
  const StepId absorbs = test(left_absorbs, one_, is_lone_zero(right, has_right, has_left), place);
  if (absorbs == zero_) {
    return plain;
  }
  const StepId step = choose(absorbs, zero_, plain, place);
  is_defined_.emplace(step, test(absorbs, one_, is_defined(plain), place));
  return step;
}

const Rational* StepWriter::constant_of(StepId step) const {
  const auto found = written_.find(step);
  if (found == written_.end() || found->second.kind != Program::Kind::number) {
    return nullptr;
  }
  const NumberId value = found->second.operands[0];
  return numbers_.is_constant(value) ? &numbers_.rational(value) : nullptr;
}

StepId StepWriter::test(StepId condition, StepId if_true, StepId if_false, const std::string& place) {
  if (const Rational* value = constant_of(condition)) {
    return *value != 0 ? if_true : if_false;
  }
  return if_true == if_false ? if_true : choose(condition, if_true, if_false, place);
}

StepId StepWriter::is_defined(StepId step) {
  if (const auto known = is_defined_.find(step); known != is_defined_.end()) {
    return known->second;
  }
  const Written made = written_[step];
  if (made.kind == Program::Kind::number || made.kind == Program::Kind::variable) {
    return one_;
  }
  const auto [first, second, third] = made.operands;
  const std::string& place = *made.place;
  const StepId has_second = is_defined(second);
  const StepId given_first = made.kind == Program::Kind::choose ? test(first, has_second, is_defined(third), place)
                                                                : test(has_second, is_in_domain(made), zero_, place);
  const StepId result = test(is_defined(first), given_first, zero_, place);
  is_defined_.emplace(step, result);
  return result;
}

StepId StepWriter::is_in_domain(const Written& step) {
  const StepId left = step.operands[0];
  const StepId right = step.operands[1];
  const bool varies = step.operation == Operation::divide ? written_[right].varies : step.varies;
  if (varies && tested_ == TestedDomains::fixed) {
    return one_;
  }
  if (step.operation == Operation::divide) {
    return test(right, one_, zero_, *step.place);
  }
  if (step.operation == Operation::log) {
    return is_positive(left, *step.place);
  }
  if (step.operation == Operation::power) {
    return has_power(left, right, *step.place);
  }
  return one_;
}

StepId StepWriter::is_positive(StepId value, const std::string& place) {
  if (const Rational* constant = constant_of(value)) {
    return *constant > 0 ? one_ : zero_;
  }
  return test(less(value, zero_, place), zero_, test(value, one_, zero_, place), place);
}

StepId StepWriter::has_power(StepId base, StepId exponent, const std::string& place) {
  if (const Rational* count = constant_of(exponent); count != nullptr && is_whole(*count) && *count >= 0) {
    return one_;
  }
  const StepId has_positive_base = is_positive(base, place);
  if (has_positive_base == one_) {
    return one_;
  }
  const StepId if_negative = equal(floor(exponent, place), exponent, place);
  const StepId if_zero = test(less(exponent, zero_, place), zero_, one_, place);
  return test(has_positive_base, one_, test(base, if_negative, if_zero, place), place);
}

}  // namespace certmdp
