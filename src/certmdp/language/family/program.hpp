#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "certmdp/core/numeric/number_pool.hpp"

namespace certmdp {

using StepId = std::uint32_t;

/// A family's formulas, compiled into steps over variables with finitely many values, and the variables' current
/// values. Equal steps are one step. `interpret` says what they mean. It refers to the pool.
class Program {
 public:
  static constexpr StepId kZero = 0;
  static constexpr StepId kOne = 1;
  static constexpr std::size_t kMostVariables = 64;

  struct Step {
    enum class Kind : std::uint8_t { number, variable, arithmetic, product, floor, compare };

    Kind kind;
    Operation operation;
    /// Earlier steps; but a number has its id as the first, and a variable its index.
    std::array<StepId, 5> operands;
    /// Of the first formula that had it.
    const std::string* place = nullptr;
    /// A bit for each variable that it depends on.
    std::uint64_t variables = 0;
    /// Whether it may depend on a pool variable.
    bool varies = false;
    std::size_t depth = 1;
  };

  /// A variable's values by position. Those of a range need not be in the pool before they are asked for.
  struct Values {
    std::size_t count;
    std::function<NumberId(std::size_t)> at;
    /// Whether one of them depends on a pool variable.
    bool vary;
  };

  /// `spare_steps` are allowed beyond the usual limit.
  explicit Program(const NumberPool& numbers, std::size_t spare_steps = 0);

  StepId number(NumberId value);
  StepId add_variable(Values values);
  // Each `place` must outlive the program.
  StepId arithmetic(Operation operation, StepId left, StepId right, const std::string& place);
  /// The `*` that users write.
  StepId product(StepId left, StepId right, const std::string& place);
  StepId floor(StepId value, const std::string& place);
  /// One of three branches, as `left` is below, at or above `right`.
  StepId compare(StepId left, StepId right, std::array<StepId, 3> branches, const std::string& place);

  [[nodiscard]] std::size_t step_count() const { return steps_.size(); }
  [[nodiscard]] const Step& step(StepId id) const { return steps_[id]; }
  [[nodiscard]] std::size_t variable_count() const { return values_.size(); }
  [[nodiscard]] std::size_t value_count(std::size_t variable) const { return values_[variable].count; }
  [[nodiscard]] const Values& values(std::size_t variable) const { return values_[variable]; }
  /// Whether some variable has a value that depends on a pool variable.
  [[nodiscard]] bool has_varying_values() const;

  /// Sets the variables from `first` up to `end` to their combination numbered `index`; the last changes fastest.
  void move_to(std::size_t first, std::size_t end, std::size_t index);
  [[nodiscard]] NumberId value(std::size_t variable) const { return values_[variable].at(at_[variable]); }
  [[nodiscard]] std::size_t position(std::size_t variable) const { return at_[variable]; }
  /// Never 0, and larger after each move.
  [[nodiscard]] std::uint64_t moves() const { return moves_; }
  /// How many combinations of values the step's variables have, and the number of the current one.
  [[nodiscard]] std::size_t combination_count(StepId id) const;
  [[nodiscard]] std::size_t combination_of(StepId id) const;

 private:
  StepId add(const Step& step);
  StepId add_inner(Step step);

  const NumberPool& numbers_;
  std::size_t most_steps_;
  std::vector<Step> steps_;
  std::map<std::tuple<Step::Kind, Operation, std::array<StepId, 5>>, StepId> existing_;
  std::vector<Values> values_;
  std::vector<std::size_t> at_;
  std::uint64_t moves_ = 1;
};

}  // namespace certmdp
