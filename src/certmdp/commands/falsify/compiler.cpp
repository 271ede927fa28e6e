#include "certmdp/commands/falsify/compiler.hpp"

#include <algorithm>
#include <utility>

#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp::conjecture {
namespace {

using Kind = Expression::Kind;

/// Beside the built-in functions. These need a model's states and actions.
constexpr std::array<std::string_view, 4> kLoopFunctions{"sum", "len", "all", "any"};
constexpr std::array<std::string_view, 4> kReservedNames{"states", "actions", "visited", "inf"};

template <typename Names>
bool is_among(const Names& names, std::string_view name) {
  return std::ranges::find(names, name) != names.end();
}

bool is_condition(const Expression& expression) {
  const std::string& name = expression.name;
  if (expression.kind == Kind::operation) {
    return comparator_written(name).has_value() || name == "and" || name == "or" || name == "not";
  }
  return expression.kind == Kind::call && (name == "all" || name == "any");
}

NumberCode constant(const Rational& value) {
  return [value](Scope& scope) { return Number{scope.evaluation.enclose(value)}; };
}

/// Of one or more parts, from the left.
NumberCode folded(BinaryRule rule, std::vector<NumberCode> parts) {
  return [rule, parts = std::move(parts)](Scope& scope) {
    Number result = parts.front()(scope);
    for (const NumberCode& part : std::span(parts).subspan(1)) {
      result = apply(rule, result, part(scope), scope.evaluation.precision());
    }
    return result;
  };
}

/// A condition as 1 or 0.
NumberCode indicator(TruthCode condition) {
  return [condition = std::move(condition)](Scope& scope) {
    const Truth truth = condition(scope);
    if (truth.verdict == Verdict::undecided) {
      return Number{Ball::unknown(), truth.undefined};
    }
    return Number{scope.evaluation.enclose(truth.verdict == Verdict::holds ? 1 : 0)};
  };
}

/// A computation that asks for more precision leaves this condition undecided, and its neighbours still count.
TruthCode undecided_in_place(TruthCode code) {
  return [code = std::move(code)](Scope& scope) {
    try {
      return code(scope);
    } catch (const Undecided&) {
      return Truth();
    }
  };
}

}  // namespace

Compiler::Compiler() {
  bindings_["tau"] = [](Scope& scope) {
    return scope.evaluation.problem().tau ? Number{scope.evaluation.tau()} : undefined_by("the case has no tau");
  };
  bindings_["epsilon"] = [](Scope& scope) { return Number{scope.evaluation.epsilon()}; };
}

bool Compiler::is_reserved(const std::string& name) {
  const Builtin* builtin = builtin_named(name);
  const Source* source = source_named(name);
  return (source != nullptr && !source->may_be_hidden) || (builtin != nullptr && !builtin->may_name_let) ||
         is_among(kLoopFunctions, name) || is_among(kReservedNames, name);
}

const Source* Compiler::visible_source(const std::string& name) const {
  return bindings_.contains(name) || table_lets_.contains(name) ? nullptr : source_named(name);
}

NumberCode Compiler::table_use(const Expression& use) {
  if (const auto let = table_lets_.find(use.name); let != table_lets_.end()) {
    return let_entry(use, let->second);
  }
  const Source* source = visible_source(use.name);
  if (source == nullptr) {
    refuse_name(use);
  }
  return entry(use, *source);
}

NumberCode Compiler::number(const Expression& expression) {
  if (is_condition(expression)) {
    throw ExpressionError(expression.offset, "expected a number, but this is a condition");
  }
  switch (expression.kind) {
    case Kind::number: literals_.insert(expression.number); return constant(expression.number);
    case Kind::name: return named(expression);
    case Kind::operation: return operation(expression);
    case Kind::call: return called(expression);
    case Kind::index: break;
    case Kind::keyword:
      throw ExpressionError(expression.offset, "only a quantity takes a setting, as in local_constraint(tau=1)");
    case Kind::loop:
      throw ExpressionError(expression.offset, "a loop must be the only argument of sum, prod, min, max, all or any");
  }
  return table_use(expression);
}

void Compiler::refuse_name(const Expression& name) const {
  std::vector<std::string> known;
  for (const Builtin& builtin : builtins()) {
    known.emplace_back(builtin.name);
  }
  known.insert(known.end(), kLoopFunctions.begin(), kLoopFunctions.end());
  known.emplace_back("prod");
  known.insert(known.end(), let_names_.begin(), let_names_.end());
  known.insert(known.end(), kReservedNames.begin(), kReservedNames.end());
  std::ranges::transform(sources(), std::back_inserter(known), &Source::name);
  std::ranges::transform(bindings_, std::back_inserter(known), [](const auto& binding) { return binding.first; });
  std::ranges::transform(variables_, std::back_inserter(known), &Variable::name);
  if (!is_among(known, name.name)) {
    throw ExpressionError(name.offset,
                          fmt::format("there is no name \"{}\"; {}", excerpt(name.name), suggestion(name.name, known)));
  }
  const char* role = name.kind == Kind::index ? "a table" : "a function";
  throw ExpressionError(name.offset,
                        fmt::format("{} is not {}", excerpt(name.name), name.kind == Kind::name ? "a number" : role));
}

NumberCode Compiler::named(const Expression& name) {
  if (const Variable* variable = variable_named(name.name)) {
    ++variable_uses_;
    return [slot = variable->slot](Scope& scope) { return Number{scope.evaluation.enclose(scope.variables[slot])}; };
  }
  if (name.name == "inf") {
    return [](Scope&) { return Number{Ball::infinity()}; };
  }
  if (const auto* which = std::ranges::find(kSettingNames, name.name); which != kSettingNames.end()) {
    return used_names_[name.name] = setting(static_cast<Setting>(which - kSettingNames.begin()), name);
  }
  if (const auto binding = bindings_.find(name.name); binding != bindings_.end()) {
    return binding->second;
  }
  return used_names_[name.name] = table_use(name);
}

NumberCode Compiler::operation(const Expression& expression) {
  const std::vector<Expression>& operands = expression.operands;
  if (operands.size() == 1) {
    return [value = number(operands[0])](Scope& scope) { return negated(value(scope), scope.evaluation.precision()); };
  }
  if (expression.name == "/" && operands[0].kind == Kind::number && operands[1].number != 0) {
    literals_.insert(operands[0].number / operands[1].number);
  }
  return folded(operator_rule(expression.name), {number(operands[0]), number(operands[1])});
}

NumberCode Compiler::called(const Expression& call) {
  if (call.name == "len") {
    require_arguments(call, 1);
    const Expression one{Kind::number, "1", 1, {}, call.offset, 1};
    const Expression loop{Kind::loop, "", 0, {one, call.operands.front()}, call.offset, 1};
    return reduction({Kind::call, "sum", 0, {loop}, call.offset, 1});
  }
  const bool is_extreme = call.name == "min" || call.name == "max";
  const bool is_total = call.name == "sum" || call.name == "prod";
  if (is_total && call.operands.size() > 1) {
    std::vector<NumberCode> parts;
    std::ranges::transform(call.operands, std::back_inserter(parts), [&](const auto& part) { return number(part); });
    return folded(operator_rule(call.name == "sum" ? "+" : "*"), std::move(parts));
  }
  if (is_total || (is_extreme && call.operands.size() < 2)) {
    return reduction(call);
  }
  if (const Builtin* builtin = builtin_named(call.name)) {
    return builtin_call(*builtin, call);
  }
  return table_use(call);
}

NumberCode Compiler::builtin_call(const Builtin& builtin, const Expression& call) {
  const CallMeaning meaning = builtin.meaning_of(call);
  std::vector<NumberCode> arguments;
  for (const Expression& argument : call.operands) {
    const bool is_test = builtin.takes_condition && arguments.empty() && is_condition(argument);
    arguments.push_back(is_test ? condition_within_number(argument) : number(argument));
  }
  return [meaning, arguments = std::move(arguments)](Scope& scope) {
    return follow(
        meaning, [&](std::size_t index) { return arguments[index](scope); }, scope.evaluation.precision());
  };
}

NumberCode Compiler::condition_within_number(const Expression& condition) {
  const std::size_t outer = std::exchange(first_own_variable_, variables_.size());
  TruthCode code = truth(condition);
  first_own_variable_ = outer;
  // What is left exempts the comparison around the number, for which a `not` inside the condition does not count.
  for (Exemption& exemption : exemptions_) {
    exemption.holds = variables_[exemption.depth].neutral.value() != is_negated_;
  }
  return indicator(std::move(code));
}

TruthCode Compiler::truth(const Expression& expression) {
  if (!is_condition(expression)) {
    number(expression);  // A fault within it comes first.
    throw ExpressionError(expression.offset, "expected a condition such as a >= b, but this is a number");
  }
  if (expression.kind == Kind::call) {
    // Which states are visited may itself be undecided.
    return undecided_in_place(quantifier(expression));
  }
  if (const std::optional<Comparator> relation = comparator_written(expression.name)) {
    return comparison(*relation, expression);
  }
  if (expression.name == "not") {
    is_negated_ = !is_negated_;
    const TruthCode inner = truth(expression.operands[0]);
    is_negated_ = !is_negated_;
    return [inner](Scope& scope) { return opposite(inner(scope)); };
  }
  const TruthCode first = truth(expression.operands[0]);
  return [first, second = truth(expression.operands[1]),
          join = expression.name == "and" ? both : either](Scope& scope) { return join(first(scope), second(scope)); };
}

TruthCode Compiler::comparison(Comparator relation, const Expression& expression) {
  const NumberCode left = number(expression.operands[0]);
  const NumberCode right = number(expression.operands[1]);
  const auto is_own = [&](const Exemption& exemption) { return exemption.depth >= first_own_variable_; };
  std::vector<Exemption> exemptions;
  std::ranges::copy_if(exemptions_, std::back_inserter(exemptions), is_own);
  std::erase_if(exemptions_, is_own);
  // The outermost loop that leaves the comparison out has the say.
  std::ranges::stable_sort(exemptions, {}, &Exemption::depth);
  return undecided_in_place(
      [left, right, exemptions, relation, offset = expression.offset, variables = variables_](Scope& scope) {
        for (const Exemption& exemption : exemptions) {
          if (!exemption.guard(scope)) {
            return Truth::constant(exemption.holds);
          }
        }
        Truth truth = compare(relation, left(scope), right(scope));
        truth.comparison->offset = offset;
        std::string& where = truth.comparison->where;
        for (const Variable& variable : variables) {
          where += fmt::format("{}{} = {}", where.empty() ? "" : ", ", variable.name, scope.variables[variable.slot]);
        }
        return truth;
      });
}

}  // namespace certmdp::conjecture
