#include "certmdp/language/family/compiler.hpp"

#include <algorithm>
#include <numeric>

#include "certmdp/core/model/layout.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/limits.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

/// Each function with its number of arguments; 0 stands for two or more.
const std::map<std::string, std::size_t> kBuiltins{{"exp", 1}, {"log", 1}, {"sqrt", 1}, {"abs", 1}, {"floor", 1},
                                                   {"mod", 2}, {"if", 3},  {"min", 0},  {"max", 0}};

void require_arguments(const Expression& call, std::size_t given, std::size_t wanted) {
  if (given != wanted) {
    throw ExpressionError(call.offset, fmt::format("{} takes {} argument{}, not {}", excerpt(call.name), wanted,
                                                   wanted == 1 ? "" : "s", given));
  }
}

}  // namespace

Compiler::Compiler(const Family& family, const ParameterValues& values, NumberPool& numbers, Program& program)
    : numbers_(numbers),
      program_(program),
      zero_(program.number(NumberPool::kZero)),
      one_(program.number(NumberPool::kOne)) {
  for (const auto* list : {&family.parameters, &family.functions}) {
    for (const Family::Definition& definition : *list) {
      require_free(definition.name, definition.formula.place);
      definitions_[definition.name] = &definition;
    }
  }
  for (const auto& [name, value] : values) {
    bound_[name] = program.number(value);
  }
}

void Compiler::require_free(const std::string& name, const std::string& place) const {
  if (!is_identifier(name)) {
    refuse("{}: \"{}\" cannot be a name; use letters, digits and _, and start with a letter", place, excerpt(name));
  }
  if (bound_.contains(name) || definitions_.contains(name) || kBuiltins.contains(name) || name == "tau" ||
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
      require_arguments(tree, arguments.size(), 0);
      return found->second;
    }
  }
  if (const auto found = definitions_.find(tree.name); found != definitions_.end()) {
    require_arguments(tree, arguments.size(), found->second->arguments.size());
    return expand(*found->second, arguments, tree.offset);
  }
  if (const std::optional<StepId> step = builtin(tree, arguments, context.formula.place)) {
    return *step;
  }
  std::vector<std::string> known;
  const auto list = [&](const auto& names) {
    std::ranges::transform(names, std::back_inserter(known), [](const auto& entry) { return entry.first; });
  };
  list(context.local);
  list(bound_);
  list(definitions_);
  list(kBuiltins);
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

StepId Compiler::arithmetic(Operation operation, StepId left, StepId right, const std::string& place) {
  return program_.step(Program::Kind::arithmetic, operation, {left, right, zero_}, place);
}

StepId Compiler::choose(StepId condition, StepId if_true, StepId if_false, const std::string& place) {
  return program_.step(Program::Kind::choose, Operation::constant, {condition, if_true, if_false}, place);
}

StepId Compiler::operation(const std::string& symbol, const std::vector<StepId>& operands, const std::string& place) {
  static const std::map<std::string, Operation> kArithmetic{{"+", Operation::add},
                                                            {"-", Operation::subtract},
                                                            {"*", Operation::multiply},
                                                            {"/", Operation::divide},
                                                            {"^", Operation::power}};
  const StepId left = operands.size() == 1 ? zero_ : operands.front();
  const StepId right = operands.back();
  if (const auto found = kArithmetic.find(symbol); found != kArithmetic.end()) {
    return arithmetic(found->second, left, right, place);
  }
  if (symbol == "not") {
    return choose(right, zero_, one_, place);
  }
  if (symbol == "and" || symbol == "or") {
    const StepId truth = choose(right, one_, zero_, place);
    return symbol == "and" ? choose(left, truth, zero_, place) : choose(left, one_, truth, place);
  }
  const bool is_swapped = symbol == ">" || symbol == "<=";
  const StepId test =
      program_.step(symbol == "==" || symbol == "!=" ? Program::Kind::equal : Program::Kind::less, Operation::constant,
                    {is_swapped ? right : left, is_swapped ? left : right, zero_}, place);
  return symbol == "!=" || symbol == "<=" || symbol == ">=" ? choose(test, zero_, one_, place) : test;
}

std::optional<StepId> Compiler::builtin(const Expression& tree, const std::vector<StepId>& arguments,
                                        const std::string& place) {
  const std::string& name = tree.name;
  const auto found = kBuiltins.find(name);
  if (found == kBuiltins.end()) {
    return std::nullopt;
  }
  require_arguments(tree, arguments.size(),
                    found->second > 0 ? found->second : std::max<std::size_t>(arguments.size(), 2));
  const StepId first = arguments.front();
  const auto floor = [&](StepId value) {
    return program_.step(Program::Kind::floor, Operation::constant, {value, zero_, zero_}, place);
  };
  if (name == "min" || name == "max") {
    return std::accumulate(arguments.begin() + 1, arguments.end(), first, [&](StepId left, StepId right) {
      return arithmetic(name == "min" ? Operation::min : Operation::max, left, right, place);
    });
  }
  if (name == "exp" || name == "log") {
    return arithmetic(name == "exp" ? Operation::exp : Operation::log, first, zero_, place);
  }
  if (name == "sqrt") {
    return arithmetic(Operation::power, first, program_.number(numbers_.constant(Rational(1, 2))), place);
  }
  if (name == "abs") {
    return arithmetic(Operation::max, first, arithmetic(Operation::subtract, zero_, first, place), place);
  }
  if (name == "mod") {
    const StepId times = floor(arithmetic(Operation::divide, first, arguments[1], place));
    return arithmetic(Operation::subtract, first, arithmetic(Operation::multiply, times, arguments[1], place), place);
  }
  return name == "floor" ? floor(first) : choose(first, arguments[1], arguments[2], place);
}

}  // namespace certmdp
