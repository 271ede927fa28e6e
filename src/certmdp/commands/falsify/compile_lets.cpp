#include <algorithm>
#include <utility>

#include "certmdp/commands/falsify/compiler.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp::conjecture {

void Compiler::take_let_name(const std::string& name) {
  if (is_reserved(name)) {
    refuse("{} has a meaning already; of those names, only tau, epsilon and r can be set", name);
  }
  if (!let_names_.insert(name).second) {
    refuse("{} is set twice", excerpt(name));
  }
  if (used_settings_.contains(name)) {
    refuse("an earlier --let uses {0}, and would not see this value; set {0} first", name);
  }
}

bool Compiler::bind(const std::string& name, const Expression& value) {
  take_let_name(name);
  const NumberCode code = number(value);
  const bool uses_itself = used_settings_.contains(name);
  bindings_[name] = [code, slot = next_slot_++](Scope& scope) {
    const auto found = scope.lets.find({slot, {}});
    return found != scope.lets.end() ? found->second : scope.lets[{slot, {}}] = code(scope);
  };
  if (std::ranges::count(kSettingNames, name) > 0) {
    table_slots_.clear();
    std::erase_if(used_names_, [&](const auto& used) { return !let_names_.contains(used.first); });
  }
  used_names_[name] = bindings_[name];
  return uses_itself;
}

void Compiler::bind_table(const Expression& head, const Expression& value) {
  if (head.name == "r" || std::ranges::count(kSettingNames, head.name) > 0) {
    throw ExpressionError(head.offset, head.name + " is a number, and takes no index");
  }
  if (head.operands.empty() || head.operands.size() > Indices().size()) {
    throw ExpressionError(head.offset, "a let takes one to three indices, as in gain[s, a]");
  }
  take_let_name(head.name);
  for (const Expression& parameter : head.operands) {
    if (parameter.kind != Expression::Kind::name) {
      throw ExpressionError(parameter.offset, "expected the name of an index, such as s");
    }
    require_free_variable(parameter);
    variables_.push_back({parameter.name, std::nullopt, next_slot_++, {}});
  }
  NumberCode code = number(value);
  table_lets_[head.name] = std::make_shared<const TableLet>(TableLet{std::exchange(variables_, {}), std::move(code)});
}

std::vector<Axis> Compiler::TableLet::axes() const {
  // An index that is used only as a number follows the order of rate[s, a, t].
  std::vector<Axis> found;
  found.reserve(parameters.size());
  for (const Variable& parameter : parameters) {
    found.push_back(parameter.axis.value_or(found.size() == 1 ? Axis::action : Axis::state));
  }
  return found;
}

NumberCode Compiler::let_entry(const Expression& use, const std::shared_ptr<const TableLet>& let) {
  if (use.kind != Expression::Kind::index || use.operands.size() != let->parameters.size()) {
    std::vector<std::string> names;
    std::ranges::transform(let->parameters, std::back_inserter(names), &Variable::name);
    throw ExpressionError(use.offset,
                          fmt::format("{0} is a table; write {0}[{1}]", excerpt(use.name), joined(names, ", ")));
  }
  std::vector<IndexCode> codes;
  Variable* innermost = nullptr;
  for (const std::size_t place : indices(use.operands.size())) {
    codes.push_back(index(use.operands[place], let->parameters[place].axis));
    Variable* const variable = variable_named(use.operands[place].name);
    innermost = innermost == nullptr || (variable != nullptr && variable > innermost) ? variable : innermost;
  }
  const auto enter = [codes, let](Scope& scope) {
    Indices at{};
    for (const std::size_t place : indices(codes.size())) {
      scope.variables[let->parameters[place].slot] = at.at(place) = codes[place](scope);
    }
    return at;
  };
  const auto has_guards = [](const Variable& parameter) { return !parameter.guards.empty(); };
  if (innermost != nullptr && std::ranges::any_of(let->parameters, has_guards)) {
    leave_out_unless(*innermost, [enter, let](Scope& scope) {
      scope.count_round();  // Lets that each use the one before twice would double this work with each.
      enter(scope);
      return std::ranges::all_of(let->parameters, [&](const Variable& parameter) { return parameter.admits(scope); });
    });
  }
  return [enter, let](Scope& scope) {
    const std::pair key(let->parameters.front().slot, enter(scope));
    const auto found = scope.lets.find(key);
    return found != scope.lets.end() ? found->second : scope.lets[key] = let->code(scope);
  };
}

}  // namespace certmdp::conjecture
