#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "certmdp/core/numeric/number_pool.hpp"
#include "certmdp/input_error.hpp"

namespace certmdp {

using StepId = std::uint32_t;

/// Thrown when a condition or a whole number depends on a pool variable: the model's structure may then change
/// with that variable, so one model cannot stand for all its values.
struct StructureVaries : std::exception {};

/// A fault in evaluating the formula at `place`.
struct FormulaFault {
  std::string place;
  std::string cause;
};

/// Runs `work`, and turns its refusal into a fault of the formula at `place`.
template <typename Work>
decltype(auto) in_formula(const std::string& place, Work work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw FormulaFault{place, error.what()};
  }
}

/// A family's formulas, compiled into steps over variables with finitely many values. Equal steps are one step,
/// and each is evaluated once for each combination of the variables that it depends on. A condition is 0 or 1.
class Program {
 public:
  enum class Kind : std::uint8_t { number, variable, arithmetic, less, equal, choose, floor };
  static constexpr std::size_t kMostVariables = 64;

  explicit Program(NumberPool& numbers) : numbers_(numbers) {}

  StepId number(NumberId value);
  /// A variable's values by position. Those of a range need not be in the pool before they are asked for.
  struct Values {
    std::size_t count;
    std::function<NumberId(std::size_t)> at;
    /// Whether one of them depends on a pool variable.
    bool vary;
  };
  /// All variables must be added before any step that uses one is evaluated.
  StepId add_variable(Values values);
  /// `choose` takes a condition and two branches, and evaluates one branch only. `place` must outlive the program.
  StepId step(Kind kind, Operation operation, std::array<StepId, 3> operands, const std::string& place);

  [[nodiscard]] std::size_t step_count() const { return steps_.size(); }
  [[nodiscard]] std::size_t value_count(std::size_t variable) const { return values_[variable].count; }
  [[nodiscard]] const Values& values(std::size_t variable) const { return values_[variable]; }
  [[nodiscard]] NumberId value(std::size_t variable) const { return values_[variable].at(at_[variable]); }
  [[nodiscard]] std::size_t position(std::size_t variable) const { return at_[variable]; }
  /// One bit for each variable.
  [[nodiscard]] std::uint64_t variables_of(StepId id) const { return steps_[id].variables; }

  /// What a step does. A number has its id as the first operand, and a variable its index.
  struct Shape {
    Kind kind;
    Operation operation;
    std::array<StepId, 3> operands;
  };
  [[nodiscard]] Shape shape(StepId id) const { return {steps_[id].kind, steps_[id].operation, steps_[id].operands}; }
  /// Numbers the current values of the variables that the step depends on.
  [[nodiscard]] std::size_t combination_of(StepId id) const;
  /// Whether some variable has a value that depends on a pool variable.
  [[nodiscard]] bool has_varying_values() const;

  /// Sets the variables from `first` up to `end` to their combination numbered `index`; the last changes fastest.
  void move_to(std::size_t first, std::size_t end, std::size_t index);

  /// At the variables' current values. Throws `FormulaFault` and `StructureVaries`.
  NumberId evaluate(StepId id);
  /// `place` is that of the condition's formula.
  bool holds(StepId id, const std::string& place);
  /// Throws `StructureVaries` for a number that depends on a pool variable.
  [[nodiscard]] int fixed_sign(NumberId value) const;

 private:
  static constexpr NumberId kUnknown = ~NumberId{0};

  struct Step {
    Kind kind;
    Operation operation;
    std::array<StepId, 3> operands;
    const std::string* place;
    std::uint64_t variables;
    std::size_t depth;
    /// By combination of its variables; empty if there are too many, and then only the last value is kept.
    std::vector<NumberId> known;
    NumberId last = kUnknown;
    std::uint64_t last_move = 0;
  };

  StepId add(Step step);
  NumberId compute(const Step& step);
  NumberId fixed_floor(NumberId value);
  [[nodiscard]] bool is_true(NumberId value) const {
    return value == NumberPool::kOne || (value != NumberPool::kZero && fixed_sign(value) != 0);
  }

  NumberPool& numbers_;
  std::vector<Step> steps_;
  std::map<std::tuple<Kind, Operation, std::array<StepId, 3>>, StepId> existing_;
  std::vector<Values> values_;
  std::vector<std::size_t> at_;
  std::uint64_t moves_ = 1;
  std::size_t table_budget_ = std::size_t{1} << 25U;
};

}  // namespace certmdp
