#include "certmdp/language/family/compiler.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "certmdp/core/model/layout.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/limits.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {

Compiler::Compiler(const Family& family, const ParameterValues& values, NumberPool& numbers, Program& program)
    : numbers_(numbers), program_(program) {
  for (const auto* list : {&family.parameters, &family.functions}) {
    for (const Family::Definition& definition : *list) {
      require_free(definition.name, definition.formula.place);
      definitions_[definition.name] = &definition;
    }
  }
  for (const auto& [name, value] : values) {
    bound_[name] = program_.number(value);
  }
}

void Compiler::require_free(const std::string& name, const std::string& place) const {
  if (!is_identifier(name)) {
    refuse("{}: \"{}\" cannot be a name; use letters, digits and _, and start with a letter", place, excerpt(name));
  }
  if (bound_.contains(name) || definitions_.contains(name) || builtin_named(name) != nullptr || name == "tau" ||
      name == "reward") {
    refuse("{}: the name {} has a meaning already", place, excerpt(name));
  }
}

void Compiler::bind(const std::string& name, StepId step, const std::string& place) {
  require_free(name, place);
  bound_[name] = step;
}

StepId Compiler::compile(const Formula& formula, const Bindings& local) {
  try {
    return compile(formula.tree, {formula, local});
  } catch (const ExpressionError& error) {
    refuse("{}, {}", formula.place, error.pointing_into(formula.text));
  }
}

StepId Compiler::compile_condition(const std::optional<Formula>& formula) {
  return formula ? choice(compile(*formula), Program::kOne, Program::kZero, formula->place) : Program::kOne;
}

StepId Compiler::compile(const Expression& tree, const Context& context) {
  using Kind = Expression::Kind;
  if (tree.kind == Kind::number) {
    return program_.number(numbers_.constant(tree.number));
  }
  if (tree.kind != Kind::name && tree.kind != Kind::call && tree.kind != Kind::operation) {
    throw ExpressionError(tree.offset, "a family's formulas have no tables, loops or named arguments");
  }
  if (++depth_ > 4 * limits::kExpressionDepth) {
    throw ExpressionError(tree.offset, "the functions are nested too deeply");
  }
  std::vector<StepId> operands;
  operands.reserve(tree.operands.size());
  for (const Expression& operand : tree.operands) {
    operands.push_back(compile(operand, context));
  }
  const StepId step = tree.kind == Kind::operation ? operation(tree.name, operands, context.formula.place)
                                                   : use_name(tree, operands, context);
  --depth_;
  return step;
}

StepId Compiler::use_name(const Expression& tree, const std::vector<StepId>& arguments, const Context& context) {
  for (const Bindings* names : {&context.local, &std::as_const(bound_)}) {
    if (const auto found = names->find(tree.name); found != names->end()) {
      require_arguments(tree, 0);
      return found->second;
    }
  }
  if (const auto found = definitions_.find(tree.name); found != definitions_.end()) {
    require_arguments(tree, found->second->arguments.size());
    return expand(*found->second, arguments, tree.offset);
  }
  if (const Builtin* builtin = builtin_named(tree.name)) {
    return follow(builtin->meaning_of(tree), arguments, context.formula.place);
  }
  std::vector<std::string> known;
  const auto list = [&](const auto& names) {
    std::ranges::transform(names, std::back_inserter(known), [](const auto& entry) { return entry.first; });
  };
  list(context.local);
  list(bound_);
  list(definitions_);
  for (const Builtin& builtin : builtins()) {
    known.emplace_back(builtin.name);
  }
  throw ExpressionError(tree.offset,
                        fmt::format("{} has no meaning here; {}", excerpt(tree.name), suggestion(tree.name, known)));
}

StepId Compiler::expand(const Family::Definition& definition, const std::vector<StepId>& arguments,
                        std::size_t offset) {
  if (const auto known = expanded_.find({&definition, arguments}); known != expanded_.end()) {
    return known->second;
  }
  if (std::ranges::find(expanding_, &definition) != expanding_.end()) {
    throw ExpressionError(offset, excerpt(definition.name) + " is defined in terms of itself");
  }
  Bindings local;
  for (const std::size_t index : indices(arguments.size())) {
    local[definition.arguments[index]] = arguments[index];
  }
  expanding_.push_back(&definition);
  const StepId step = compile(definition.formula, local);
  expanding_.pop_back();
  return expanded_[{&definition, arguments}] = step;
}

StepId Compiler::operation(const std::string& symbol, const std::vector<StepId>& operands, const std::string& place) {
  static const std::map<std::string, Operation> kArithmetic{
      {"+", Operation::add}, {"-", Operation::subtract}, {"/", Operation::divide}, {"^", Operation::power}};
  const StepId zero = Program::kZero;
  const StepId one = Program::kOne;
  const StepId left = operands.size() == 1 ? zero : operands.front();
  const StepId right = operands.back();
  if (symbol == "*") {
    return program_.product(left, right, place);
  }
  if (const auto found = kArithmetic.find(symbol); found != kArithmetic.end()) {
    return program_.arithmetic(found->second, left, right, place);
  }
  if (const std::optional<Comparator> comparator = comparator_written(symbol)) {
    return comparison(*comparator, left, right, place);
  }
  if (symbol == "not") {
    return choice(right, zero, one, place);
  }
  const StepId truth = choice(right, one, zero, place);
  return symbol == "and" ? choice(left, truth, zero, place) : choice(left, one, truth, place);
}

StepId Compiler::choice(StepId condition, StepId if_true, StepId if_false, const std::string& place) {
  return program_.compare(condition, Program::kZero, {if_true, if_false, if_true}, place);
}

StepId Compiler::comparison(Comparator comparator, StepId left, StepId right, const std::string& place) {
  constexpr StepId kYes = Program::kOne;
  constexpr StepId kNo = Program::kZero;
  static const std::map<Comparator, std::array<StepId, 3>> kBelowAtAbove{
      {Comparator::less, {kYes, kNo, kNo}},    {Comparator::at_most, {kYes, kYes, kNo}},
      {Comparator::greater, {kNo, kNo, kYes}}, {Comparator::at_least, {kNo, kYes, kYes}},
      {Comparator::equal, {kNo, kYes, kNo}},   {Comparator::unequal, {kYes, kNo, kYes}}};
  return program_.compare(left, right, kBelowAtAbove.at(comparator), place);
}

StepId Compiler::follow(const CallMeaning& meaning, std::vector<StepId> terms, const std::string& place) {
  for (const CallMeaning::Step& step : meaning.steps()) {
    std::vector<StepId> operands;
    std::ranges::transform(step.operands, std::back_inserter(operands), [&](std::size_t term) { return terms[term]; });
    terms.push_back(primitive(step.primitive, operands, place));
  }
  return terms.back();
}

StepId Compiler::primitive(Primitive which, const std::vector<StepId>& operands, const std::string& place) {
  const StepId first = operands.front();
  const auto with = [&](Operation operation, StepId second) {
    return program_.arithmetic(operation, first, second, place);
  };
  switch (which) {
    case Primitive::subtract: return with(Operation::subtract, operands[1]);
    case Primitive::strict_multiply: return with(Operation::multiply, operands[1]);
    case Primitive::divide: return with(Operation::divide, operands[1]);
    case Primitive::min: return with(Operation::min, operands[1]);
    case Primitive::max: return with(Operation::max, operands[1]);
    case Primitive::exp: return with(Operation::exp, Program::kZero);
    case Primitive::log: return with(Operation::log, Program::kZero);
    case Primitive::sqrt: return with(Operation::power, program_.number(numbers_.constant(Rational(1, 2))));
    case Primitive::abs:
      return with(Operation::max, program_.arithmetic(Operation::subtract, Program::kZero, first, place));
    case Primitive::floor: return program_.floor(first, place);
    case Primitive::choose: break;
  }
  return choice(first, operands[1], operands[2], place);
}

}  // namespace certmdp
