#pragma once

#include <string>
#include <vector>

#include "certmdp/core/model/layout.hpp"
#include "certmdp/language/family/compiler.hpp"
#include "certmdp/language/family/exact_arithmetic.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {

/// A family at one choice of its parameters: its variables with their values, and its formulas at a state and an
/// action. States and actions are numbered with the last variable changing fastest.
/// It refers to the family and to the pool, which it extends.
class Scope {
 public:
  /// `ranges` is for formulas over a box, and leaves it to the caller to check the parameters among its `constants`.
  /// `sizes` is for counting: it lists the values of no range.
  enum class Reach { parameters, sizes, ranges, everything };

  Scope(const Family& family, const ParameterValues& values, NumberPool& numbers, Reach reach = Reach::everything);
  Scope(const Scope&) = delete;
  Scope& operator=(const Scope&) = delete;

  [[nodiscard]] const Family& family() const { return family_; }
  NumberPool& numbers() { return numbers_; }
  Program& program() { return program_; }
  StepId compile(const Formula& formula, const Compiler::Bindings& local = {}) {
    return compiler_.compile(formula, local);
  }
  StepId compile_condition(const std::optional<Formula>& formula) { return compiler_.compile_condition(formula); }
  ExactArithmetic& exact() { return exact_; }
  /// At the current state and action. Throws `FormulaFault` and `StructureVaries`.
  NumberId evaluate(StepId step) { return exact_.required(exact_.evaluate(step)); }

  /// The value of a formula of the parameters alone. The formula must outlive the scope.
  NumberId constant(const Formula& formula);
  Rational rational(const Formula& formula);
  /// The parameters, and whatever sets the values of a variable. Each must be defined, whether it is used or not.
  [[nodiscard]] const std::vector<StepId>& constants() const { return constants_; }

  [[nodiscard]] std::size_t state_count() const { return state_count_; }
  [[nodiscard]] std::size_t action_count() const { return action_count_; }
  [[nodiscard]] std::size_t variable_count() const { return program_.variable_count(); }
  [[nodiscard]] const Family::Variable& variable(std::size_t index) const;
  /// The least value of a state variable.
  [[nodiscard]] long lowest(std::size_t variable) const { return lowest_[variable]; }
  [[nodiscard]] bool depends_on_action(StepId step) const;

  /// As in `Layout`.
  [[nodiscard]] const std::vector<std::size_t>& combinations() const { return combinations_; }
  [[nodiscard]] std::size_t combination_of(std::size_t state) const {
    return combinations_.empty() ? state : combinations_[state];
  }
  /// Nothing if that combination of the state variables does not exist.
  [[nodiscard]] std::optional<std::size_t> state_of(std::size_t combination) const;
  /// Its name, whether it exists or not.
  [[nodiscard]] std::string combination_name(std::size_t combination);

  void move_to_state(std::size_t state) { program_.move_to(0, family_.state.size(), combination_of(state_ = state)); }
  void move_to_action(std::size_t action) {
    program_.move_to(family_.state.size(), variable_count(), action_ = action);
  }

  /// Where the scope is now: "q1=0,q2=3".
  [[nodiscard]] std::string state_name() const {
    return family_.listing ? family_.listing->states[state_] : name_of(0, family_.state.size());
  }
  [[nodiscard]] std::string action_name() const {
    return family_.listing ? family_.listing->actions[action_] : name_of(family_.state.size(), variable_count());
  }

  /// Numbers that depend on a pool variable, and whose checks are therefore left open. At any values of the variables
  /// where every number is defined and these are positive, what was built in this scope passes all its checks.
  [[nodiscard]] const std::vector<NumberId>& assumed_positive() const { return assumed_positive_; }
  void assume_positive(NumberId value) { assumed_positive_.push_back(value); }

  /// Runs `work`, and refuses a formula's fault with its line and with the state and the action where it arose.
  template <typename Work>
  decltype(auto) reporting_faults(Work work, bool with_action = true) {
    try {
      return work();
    } catch (const FormulaFault& fault) {
      refuse("{}: {}, in state {}{}", fault.place, fault.cause, state_name(),
             with_action && (family_.listing || !family_.action.empty()) ? ", action " + action_name() : "");
    }
  }

 private:
  long whole(const Formula& formula);
  void keep_existing_states(const Formula& exists);
  [[nodiscard]] Program::Values listed(std::vector<NumberId> values) const;
  Program::Values values_of(const Family::Variable& variable);
  Program::Values listed_and_labelled(const Family::Variable& variable, const Program::Values& unlisted);
  void assume_distinct(std::span<const NumberId> values);
  std::size_t add_variables(const std::vector<Family::Variable>& variables, std::size_t limit, std::string_view what);
  [[nodiscard]] std::string label(const Family::Variable& variable, const Program::Values& values,
                                  std::size_t index) const;
  [[nodiscard]] std::string name_of(std::size_t first, std::size_t end) const;

  const Family& family_;
  NumberPool& numbers_;
  Reach reach_;
  Program program_;
  Compiler compiler_;
  ExactArithmetic exact_;
  std::vector<StepId> constants_;
  std::map<std::string, NumberId> symbols_;
  /// "q=3", by variable and position, once the values are listed.
  std::vector<std::vector<std::string>> labels_;
  std::vector<long> lowest_;
  std::vector<NumberId> assumed_positive_;
  std::vector<std::size_t> combinations_;
  std::size_t state_ = 0;
  std::size_t action_ = 0;
  std::size_t state_count_ = 1;
  std::size_t action_count_ = 1;
};

}  // namespace certmdp
