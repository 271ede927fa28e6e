#include "certmdp/language/family/used_names.hpp"

#include <algorithm>
#include <map>

namespace certmdp {
namespace {

void append_names(const Expression& tree, const std::vector<std::string>& arguments, std::vector<std::string>& names) {
  const bool is_named = tree.kind == Expression::Kind::name || tree.kind == Expression::Kind::call;
  if (is_named && std::ranges::count(arguments, tree.name) == 0) {
    names.push_back(tree.name);
  }
  for (const Expression& operand : tree.operands) {
    append_names(operand, arguments, names);
  }
}

}  // namespace

std::set<std::string> used_names(const Family& family, const std::vector<const Formula*>& formulas,
                                 const ParameterValues& replaced) {
  std::map<std::string, const Family::Definition*> definitions;
  for (const auto* list : {&family.parameters, &family.functions}) {
    for (const Family::Definition& definition : *list) {
      definitions[definition.name] = &definition;
    }
  }
  std::vector<std::string> pending;
  for (const Formula* formula : formulas) {
    append_names(formula->tree, {}, pending);
  }
  std::set<std::string> used;
  while (!pending.empty()) {
    const std::string name = std::move(pending.back());
    pending.pop_back();
    if (used.insert(name).second && definitions.contains(name) && !replaced.contains(name)) {
      append_names(definitions[name]->formula.tree, definitions[name]->arguments, pending);
    }
  }
  return used;
}

std::vector<const Formula*> model_formulas(const Family& family) {
  std::vector<const Formula*> formulas;
  const auto add = [&](const std::optional<Formula>& formula) {
    if (formula) {
      formulas.push_back(&*formula);
    }
  };
  if (family.listing) {
    std::ranges::transform(family.listing->formulas, std::back_inserter(formulas), [](auto& each) { return &each; });
  }
  add(family.exists);
  add(family.available);
  add(family.reward);
  for (const Family::Transition& transition : family.transitions) {
    add(transition.when);
    formulas.push_back(&transition.rate);
    for (const Family::Definition& target : transition.to) {
      formulas.push_back(&target.formula);
    }
  }
  for (const auto* variables : {&family.state, &family.action}) {
    for (const Family::Variable& variable : *variables) {
      add(variable.from);
      add(variable.to);
      add(variable.count);
      for (const Formula& value : variable.values) {
        formulas.push_back(&value);
      }
    }
  }
  return formulas;
}

}  // namespace certmdp
