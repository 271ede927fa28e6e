#include "certmdp/language/family/build_model.hpp"

#include <algorithm>

#include "certmdp/core/numeric/pool_values.hpp"
#include "certmdp/support/progress.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

/// A condition of the family, compiled. One that is left out always holds.
class OptionalCondition {
 public:
  OptionalCondition(Scope& scope, const std::optional<Formula>& formula)
      : program_(scope.program()), formula_(formula), step_(formula ? scope.compile(*formula) : 0) {}

  [[nodiscard]] bool holds() const { return !formula_ || program_.holds(step_, formula_->place); }

 private:
  Program& program_;
  const std::optional<Formula>& formula_;
  StepId step_;
};

/// Fills in the pairs only.
Layout available_pairs(Scope& scope) {
  const std::optional<Formula>& available = scope.family().available;
  const OptionalCondition is_available(scope, available);
  Layout layout;
  scope.reporting_faults([&] {
    for (const std::size_t state : indices(scope.state_count())) {
      scope.move_to_state(state);
      for (const std::size_t action : indices(scope.action_count())) {
        scope.move_to_action(action);
        if (is_available.holds()) {
          layout.add_pair(action);
        }
      }
      layout.end_state();
      if (layout.pairs(state).empty()) {
        refuse("{}: no action is available in state {}", available.value().place, scope.state_name());
      }
    }
  });
  return layout;
}

/// Checks each distinct rate or reward once.
class ValueCheck {
 public:
  ValueCheck(Scope& scope, const std::string& place, bool is_rate) : scope_(scope), place_(place), is_rate_(is_rate) {}

  /// Whether the value counts, which a rate of zero does not.
  bool operator()(NumberId value) {
    verdicts_.resize(std::max<std::size_t>(verdicts_.size(), value + 1));
    std::optional<bool>& verdict = verdicts_[value];
    return verdict ? *verdict : verdict.emplace(in_formula(place_, [&] { return check(value); }));
  }

 private:
  [[nodiscard]] bool check(NumberId value) const {
    const NumberPool& numbers = scope_.numbers();
    require_within_limit(numbers, value);
    if (!is_rate_) {
      return true;
    }
    if (numbers.depends_on_variable(value)) {
      // The model will not show it: a loop drops out, and rates to one target add up.
      scope_.assume_positive(value);
      return true;
    }
    const int sign = numbers.sign(value);
    if (sign < 0) {
      refuse("the rate is {}, and cannot be negative", number_text(numbers, value));
    }
    return sign > 0;
  }

  Scope& scope_;
  const std::string& place_;
  bool is_rate_;
  std::vector<std::optional<bool>> verdicts_;
};

/// One of the family's transitions, compiled.
class JumpRule {
 public:
  JumpRule(Scope& scope, const Family::Transition& transition)
      : scope_(scope),
        guard_(scope, transition.when),
        rate_(scope.compile(transition.rate)),
        is_positive_(scope, transition.rate.place, true) {
    const auto& variables = scope.family().state;
    for (const Family::Definition& change : transition.to) {
      const auto variable = static_cast<std::size_t>(
          std::ranges::find(variables, change.name, &Family::Variable::name) - variables.begin());
      long stride = 1;
      for (const std::size_t later : indices(variable + 1, variables.size())) {
        stride *= static_cast<long>(scope.program().value_count(later));
      }
      moves_.push_back({&change, variable, stride, scope.compile(change.formula), {}});
    }
  }

  /// At the scope's current state, whose number is `state`, and its current action.
  void add_jump(std::size_t state, std::vector<Jump>& row) {
    Program& program = scope_.program();
    if (!guard_.holds()) {
      return;
    }
    const NumberId rate = program.evaluate(rate_);
    if (!is_positive_(rate)) {
      return;
    }
    auto target = static_cast<long>(state);
    for (Move& move : moves_) {
      target += move.stride *
                (position_of(move, program.evaluate(move.value)) - static_cast<long>(program.position(move.variable)));
    }
    row.push_back({static_cast<std::uint32_t>(target), rate});
  }

 private:
  struct Move {
    const Family::Definition* change;
    std::size_t variable;
    long stride;
    StepId value;
    std::unordered_map<NumberId, long> positions;
  };

  long position_of(Move& move, NumberId value) {
    if (const auto known = move.positions.find(value); known != move.positions.end()) {
      return known->second;
    }
    NumberPool& numbers = scope_.numbers();
    if (numbers.depends_on_variable(value)) {
      throw StructureVaries();
    }
    const long lowest = scope_.lowest(move.variable);
    const long highest = lowest + static_cast<long>(scope_.program().value_count(move.variable)) - 1;
    const std::string& place = move.change->formula.place;
    const std::optional<Integer> target = in_formula(place, [&] { return whole_value(numbers, value); });
    if (!target || *target < lowest || *target > highest) {
      throw FormulaFault{place, fmt::format("the jump to {} = {}{} is out of range (the whole numbers from {} to {})",
                                            excerpt(move.change->name), number_text(numbers, value, 10),
                                            target ? "" : ", which is not whole,", lowest, highest)};
    }
    return move.positions[value] = target->convert_to<long>() - lowest;
  }

  Scope& scope_;
  OptionalCondition guard_;
  StepId rate_;
  ValueCheck is_positive_;
  std::vector<Move> moves_;
};

std::vector<Layout::Variable> state_variables(Scope& scope) {
  std::vector<Layout::Variable> variables;
  for (const std::size_t index : indices(scope.family().state.size())) {
    variables.push_back({scope.family().state[index].name, scope.lowest(index), scope.program().value_count(index)});
  }
  return variables;
}

}  // namespace

Layout build_layout(Scope& scope) {
  Layout layout = available_pairs(scope);
  layout.variables = state_variables(scope);
  layout.states.reserve(scope.state_count());
  for (const std::size_t state : indices(scope.state_count())) {
    scope.move_to_state(state);
    layout.states.push_back(scope.state_name());
  }
  for (const std::size_t action : indices(scope.action_count())) {
    scope.move_to_action(action);
    layout.actions.push_back(scope.action_name());
  }
  return layout;
}

void require_layout(Scope& scope, const Layout& layout) {
  const auto same_pairs = [&](const Layout& own) {
    return own.first_pair == layout.first_pair && own.action_of_pair == layout.action_of_pair;
  };
  if (state_variables(scope) != layout.variables || scope.action_count() != layout.actions.size() ||
      (scope.family().available && !same_pairs(available_pairs(scope)))) {
    refuse(
        "a perturbation may change the rates and the rewards, but this one changes the states or the available "
        "actions");
  }
}

Model build_model(Scope& scope, const Layout& layout) {
  constexpr std::size_t kStatesPerUpdate = 1 << 14;
  const Family& family = scope.family();
  std::vector<JumpRule> rules;
  rules.reserve(family.transitions.size());
  for (const Family::Transition& transition : family.transitions) {
    rules.emplace_back(scope, transition);
  }
  const StepId reward = family.reward ? scope.compile(*family.reward) : StepId();
  std::optional<ValueCheck> check_reward;
  if (family.reward) {
    check_reward.emplace(scope, family.reward->place, false);
  }
  Model model;
  // Growing by doubling would copy a large model twice over. A model beyond this may well be sparser than its rules.
  constexpr std::size_t kMostReserved = 1 << 22;
  model.jumps.reserve(std::min(layout.pair_count() * rules.size(), kMostReserved));
  model.first_jump.reserve(layout.pair_count() + 1);
  std::vector<Jump> row;
  scope.reporting_faults([&] {
    for (const std::size_t state : indices(layout.state_count())) {
      scope.move_to_state(state);
      for (const std::size_t pair : layout.pairs(state)) {
        scope.move_to_action(layout.action_of_pair[pair]);
        row.clear();
        for (JumpRule& rule : rules) {
          rule.add_jump(state, row);
        }
        model.add_jumps(state, row, scope.numbers());
        if (check_reward) {
          (*check_reward)(model.rewards.emplace_back(scope.program().evaluate(reward)));
        }
      }
      if ((state + 1) % kStatesPerUpdate == 0) {
        show_progress("building state", state, layout.state_count());
      }
    }
  });
  return model;
}

}  // namespace certmdp
