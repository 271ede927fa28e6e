#include "certmdp/language/family/scope.hpp"

#include <algorithm>
#include <set>

#include "certmdp/core/numeric/pool_values.hpp"
#include "certmdp/support/limits.hpp"

namespace certmdp {

Scope::Scope(const Family& family, const ParameterValues& values, NumberPool& numbers, Reach reach)
    : family_(family),
      numbers_(numbers),
      program_(numbers),
      compiler_(family, values, numbers, program_, reach == Reach::ranges ? TestedDomains::all : TestedDomains::fixed) {
  if (reach == Reach::parameters) {
    return;
  }
  // Before any variable has a name, so that no parameter can depend on one.
  for (const Family::Definition& parameter : family.parameters) {
    if (reach == Reach::everything && !values.contains(parameter.name)) {
      constant(parameter.formula);
    }
  }
  state_count_ = add_variables(family.state, limits::kStates, "states");
  action_count_ = add_variables(family.action, limits::kActions, "actions");
  if (state_count_ * action_count_ > limits::kPairs) {
    refuse("{} states with {} actions are more pairs than the limit of {}", state_count_, action_count_,
           limits::kPairs);
  }
}

NumberId Scope::constant(const Formula& formula) {
  const StepId step = compile(formula);
  if (program_.variables_of(step) != 0) {
    refuse("{}: this must depend on the parameters only, not on the state or the action", formula.place);
  }
  try {
    return program_.evaluate(step);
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

/// Stops at `room` + 1 values, which the caller refuses.
std::vector<NumberId> Scope::values_of(const Family::Variable& variable, std::size_t room) {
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
    return values;
  }
  const long count = variable.count ? whole(*variable.count) : whole(*variable.to) - whole(*variable.from) + 1;
  if (count < 1) {
    refuse("{}: the variable has no values", variable.place);
  }
  if (static_cast<std::size_t>(count) > room) {
    return std::vector<NumberId>(room + 1);
  }
  const NumberId from = constant(*variable.from);
  const long first = variable.count ? 0 : whole(*variable.from);
  const NumberId span = numbers_.apply(Operation::subtract, constant(*variable.to), from);
  for (long index = 0; index < count; ++index) {
    const NumberId share = numbers_.constant(Rational(index) / std::max(count - 1, 1L));
    values.push_back(variable.count
                         ? numbers_.apply(Operation::add, from, numbers_.apply(Operation::multiply, span, share))
                         : numbers_.constant(Rational(first + index)));
  }
  return values;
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

std::size_t Scope::add_variables(const std::vector<Family::Variable>& variables, std::size_t limit,
                                 std::string_view what) {
  std::size_t combinations = 1;
  for (const Family::Variable& variable : variables) {
    std::vector<NumberId> values = values_of(variable, limit / combinations);
    if ((combinations *= values.size()) > limit) {
      refuse("{}: the family has more {} than the limit of {}", variable.place, what, limit);
    }
    if (std::set(values.begin(), values.end()).size() < values.size()) {
      refuse("{}: the variable has the same value twice", variable.place);
    }
    // The values of an even grid all differ if its first two do.
    assume_distinct(std::span(values).first(variable.count && values.size() > 2 ? 2 : values.size()));
    std::vector<std::string>& labels = labels_.emplace_back();
    for (const std::size_t index : indices(values.size())) {
      const bool is_count = numbers_.is_constant(values[index]) && is_whole(numbers_.rational(values[index]));
      const std::string text =
          is_count ? numbers_.rational(values[index]).str() : number_text(numbers_, values[index], 9);
      labels.push_back(variable.name + "=" + (variable.names.empty() ? text : variable.names[index]));
    }
    if (&variables == &family_.state) {
      lowest_.push_back(whole(variable.from.value()));
    }
    compiler_.bind(variable.name, program_.add_variable(std::move(values)), variable.place);
  }
  return combinations;
}

bool Scope::depends_on_action(StepId step) const {
  return !family_.action.empty() && (program_.variables_of(step) >> family_.state.size()) != 0;
}

std::string Scope::name_of(std::size_t first, std::size_t end) const {
  std::string name = first == end ? "0" : "";
  for (const std::size_t variable : indices(first, end)) {
    name.append(variable > first ? "," : "").append(labels_[variable][program_.position(variable)]);
  }
  return name;
}

}  // namespace certmdp
