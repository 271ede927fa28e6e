#include "certmdp/language/family/scope.hpp"

#include <algorithm>
#include <set>

#include "certmdp/core/numeric/pool_values.hpp"
#include "certmdp/language/family/pair_count.hpp"
#include "certmdp/language/family/used_names.hpp"
#include "certmdp/support/limits.hpp"

namespace certmdp {
namespace {

/// A listed model has a formula for each state, and not one for all. None has more steps than twice its letters.
std::size_t listed_length(const Family& family) {
  std::size_t letters = 0;
  for (const Formula* formula : family.listing ? model_formulas(family) : std::vector<const Formula*>()) {
    letters += formula->text.size();
  }
  for (const Family::Definition& function : family.functions) {
    letters += family.listing ? function.formula.text.size() : 0;
  }
  return 2 * letters;
}

}  // namespace

Scope::Scope(const Family& family, const ParameterValues& values, NumberPool& numbers, Reach reach)
    : family_(family),
      numbers_(numbers),
      reach_(reach),
      program_(numbers, listed_length(family)),
      compiler_(family, values, numbers, program_),
      exact_(program_, numbers) {
  if (reach == Reach::parameters) {
    return;
  }
  // Before any variable has a name, so that no parameter can depend on one.
  for (const Family::Definition& parameter : family.parameters) {
    if (values.contains(parameter.name)) {
      continue;
    }
    if (reach == Reach::ranges) {
      constants_.push_back(compile(parameter.formula));
    } else {
      constant(parameter.formula);
    }
  }
  // Every combination of all the variables must have a number of 63 bits.
  constexpr std::size_t kMostCombinations = 1'000'000'000'000'000'000;
  const std::size_t combinations = family.exists ? add_variables(family.state, kMostCombinations, "combinations")
                                                 : add_variables(family.state, limits::kStates, "states");
  state_count_ = family.listing ? family.listing->states.size() : combinations;
  if (family.exists) {
    keep_existing_states(*family.exists);
  }
  action_count_ =
      family.listing ? family.listing->actions.size() : add_variables(family.action, limits::kActions, "actions");
  if (action_count_ > kMostCombinations / combinations) {
    refuse("the variables have more combinations than the limit of {}", kMostCombinations);
  }
  if (state_count_ * action_count_ > limits::kPairs) {
    refuse("{} states with {} actions are more pairs than the limit of {}", state_count_, action_count_,
           limits::kPairs);
  }
}

void Scope::keep_existing_states(const Formula& exists) {
  const StepId condition = compile_condition(family_.exists);
  if (program_.step(condition).varies) {
    throw StructureVaries();
  }
  combinations_ = reporting_faults([&] { return combinations_where(*this, condition, limits::kStates); }, false);
  if (combinations_.empty()) {
    refuse("{}: no state exists", exists.place);
  }
  if (combinations_.size() > limits::kStates) {
    refuse("{}: the family has more states than the limit of {}", exists.place, limits::kStates);
  }
  state_count_ = combinations_.size();
}

std::optional<std::size_t> Scope::state_of(std::size_t combination) const {
  if (combinations_.empty()) {
    return combination;
  }
  const auto found = std::ranges::lower_bound(combinations_, combination);
  const bool exists = found != combinations_.end() && *found == combination;
  return exists ? std::optional(static_cast<std::size_t>(found - combinations_.begin())) : std::nullopt;
}

std::string Scope::combination_name(std::size_t combination) {
  program_.move_to(0, family_.state.size(), combination);
  std::string name = state_name();
  move_to_state(state_);
  return name;
}

NumberId Scope::constant(const Formula& formula) {
  const StepId step = compile(formula);
  if (program_.step(step).variables != 0) {
    refuse("{}: this must depend on the parameters only, not on the state or the action", formula.place);
  }
  constants_.push_back(step);
  try {
    return evaluate(step);
  } catch (const FormulaFault& fault) {
    refuse("{}: {}", fault.place, fault.cause);
  }
}

Rational Scope::rational(const Formula& formula) {
  const NumberId value = constant(formula);
  if (numbers_.depends_on_variable(value)) {
    throw StructureVaries();
  }
  if (numbers_.is_constant(value)) {
    return numbers_.rational(value);
  }
  return at_place(formula.place, [&] {
    const std::optional<Integer> whole = whole_value(numbers_, value);
    if (!whole) {
      refuse("this must be written as a rational number; write {} or a longer decimal",
             number_text(numbers_, value, 15));
    }
    return Rational(*whole);
  });
}

long Scope::whole(const Formula& formula) {
  constexpr long kLargest = 1'000'000'000;
  const Rational value = rational(formula);
  return at_place(formula.place, [&] { return parse_whole(to_string(value), -kLargest, kLargest); });
}

Program::Values Scope::listed(std::vector<NumberId> values) const {
  const bool vary = std::ranges::any_of(values, [&](NumberId value) { return numbers_.depends_on_variable(value); });
  const std::size_t count = values.size();
  return {count, [list = std::move(values)](std::size_t index) { return list[index]; }, vary};
}

Program::Values Scope::values_of(const Family::Variable& variable) {
  std::vector<NumberId> values;
  for (const std::string& name : variable.names) {
    const auto [symbol, is_new] = symbols_.try_emplace(name, numbers_.constant(symbols_.size()));
    if (is_new) {
      compiler_.bind(name, program_.number(symbol->second), variable.place);
    }
    values.push_back(symbol->second);
  }
  for (const Formula& formula : variable.values) {
    values.push_back(constant(formula));
  }
  if (!variable.from) {
    return listed(std::move(values));
  }
  const long count = variable.count ? whole(*variable.count) : whole(*variable.to) - whole(*variable.from) + 1;
  if (count < 1) {
    refuse("{}: the variable has no values", variable.place);
  }
  if (!variable.count) {
    const auto at = [this, first = whole(*variable.from)](std::size_t index) {
      return numbers_.constant(Rational(first + static_cast<long>(index)));
    };
    return {static_cast<std::size_t>(count), at, false};
  }
  const NumberId from = constant(*variable.from);
  const NumberId span = numbers_.apply(Operation::subtract, constant(*variable.to), from);
  const auto at = [this, from, span, count](std::size_t index) {
    const NumberId share = numbers_.constant(Rational(index) / std::max(count - 1, 1L));
    return numbers_.apply(Operation::add, from, numbers_.apply(Operation::multiply, span, share));
  };
  return {static_cast<std::size_t>(count), at,
          numbers_.depends_on_variable(from) || numbers_.depends_on_variable(span)};
}

void Scope::assume_distinct(std::span<const NumberId> values) {
  constexpr std::size_t kMostCompared = 64;
  if (std::ranges::none_of(values, [&](NumberId value) { return numbers_.depends_on_variable(value); })) {
    return;
  }
  if (values.size() > kMostCompared) {
    throw StructureVaries();
  }
  for (const std::size_t later : indices(values.size())) {
    for (const NumberId earlier : values.first(later)) {
      const NumberId gap = numbers_.apply(Operation::subtract, values[later], earlier);
      assume_positive(numbers_.apply(Operation::multiply, gap, gap));
    }
  }
}

Program::Values Scope::listed_and_labelled(const Family::Variable& variable, const Program::Values& unlisted) {
  std::vector<NumberId> values;
  values.reserve(unlisted.count);
  for (const std::size_t index : indices(unlisted.count)) {
    values.push_back(unlisted.at(index));
  }
  if (std::set(values.begin(), values.end()).size() < values.size()) {
    refuse("{}: the variable has the same value twice", variable.place);
  }
  // The values of an even grid all differ if its first two do.
  assume_distinct(std::span(values).first(variable.count && values.size() > 2 ? 2 : values.size()));
  Program::Values result = listed(std::move(values));
  std::vector<std::string>& labels = labels_.emplace_back();
  for (const std::size_t index : indices(result.count)) {
    labels.push_back(label(variable, result, index));
  }
  return result;
}

std::size_t Scope::add_variables(const std::vector<Family::Variable>& variables, std::size_t limit,
                                 std::string_view what) {
  std::size_t combinations = 1;
  for (const Family::Variable& variable : variables) {
    Program::Values values = values_of(variable);
    if (values.count > limit / combinations) {
      refuse("{}: the family has more {} than the limit of {}", variable.place, what, limit);
    }
    if (values.count > limits::kStates) {
      refuse("{}: the variable has more values than the limit of {}", variable.place, limits::kStates);
    }
    combinations *= values.count;
    if (reach_ != Reach::sizes) {
      values = listed_and_labelled(variable, values);
    }
    if (&variables == &family_.state) {
      lowest_.push_back(whole(variable.from.value()));
    }
    compiler_.bind(variable.name, program_.add_variable(std::move(values)), variable.place);
  }
  return combinations;
}

bool Scope::depends_on_action(StepId step) const {
  return !family_.action.empty() && (program_.step(step).variables >> family_.state.size()) != 0;
}

const Family::Variable& Scope::variable(std::size_t index) const {
  return index < family_.state.size() ? family_.state[index] : family_.action[index - family_.state.size()];
}

std::string Scope::label(const Family::Variable& variable, const Program::Values& values, std::size_t index) const {
  if (!variable.names.empty()) {
    return variable.name + "=" + variable.names[index];
  }
  const NumberId value = values.at(index);
  const bool is_count = numbers_.is_constant(value) && is_whole(numbers_.rational(value));
  return variable.name + "=" + (is_count ? numbers_.rational(value).str() : number_text(numbers_, value, 9));
}

std::string Scope::name_of(std::size_t first, std::size_t end) const {
  std::string name = first == end ? "0" : "";
  for (const std::size_t index : indices(first, end)) {
    const std::size_t position = program_.position(index);
    name.append(index > first ? "," : "")
        .append(labels_.empty() ? label(variable(index), program_.values(index), position) : labels_[index][position]);
  }
  return name;
}

}  // namespace certmdp
