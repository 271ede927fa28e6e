#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>

#include "certmdp/language/family/program.hpp"

namespace certmdp {

/// Which domains a product tests, to find 0 times something undefined. A test that depends on a pool variable would
/// give each cell of a sweep a model of its own, so a sweep leaves it out and builds the undefined cells from
/// constants.
enum class TestedDomains : std::uint8_t { fixed, all };

/// Adds steps to a program, and remembers enough of them to write the test of whether one is defined.
/// Every `place` must outlive the program.
class StepWriter {
 public:
  StepWriter(NumberPool& numbers, Program& program, TestedDomains tested);

  [[nodiscard]] StepId zero() const { return zero_; }
  [[nodiscard]] StepId one() const { return one_; }

  StepId number(NumberId value);
  StepId arithmetic(Operation operation, StepId left, StepId right, const std::string& place);
  StepId less(StepId left, StepId right, const std::string& place);
  StepId equal(StepId left, StepId right, const std::string& place);
  StepId choose(StepId condition, StepId if_true, StepId if_false, const std::string& place);
  StepId floor(StepId value, const std::string& place);

  /// An exact zero times anything is 0, as in 0·log 0. Where both factors are defined, this is the plain product.
  StepId product(StepId left, StepId right, const std::string& place);

  /// Takes note of a variable that was just added to the program.
  void note_variable(StepId step);

 private:
  struct Written {
    Program::Kind kind = Program::Kind::variable;
    Operation operation = Operation::constant;
    /// For a number, the first is its id.
    std::array<StepId, 3> operands{};
    const std::string* place = nullptr;
    /// Whether it may depend on a pool variable.
    bool varies = false;
  };

  StepId write(Program::Kind kind, Operation operation, std::array<StepId, 3> operands, const std::string& place);
  [[nodiscard]] const Rational* constant_of(StepId step) const;

  // Tests are 1 or 0. They are simplified as they are made, so that most products need none.
  StepId test(StepId condition, StepId if_true, StepId if_false, const std::string& place);
  StepId is_defined(StepId step);
  /// Whether its own operation is defined, given that its operands are.
  StepId is_in_domain(const Written& step);
  StepId is_positive(StepId value, const std::string& place);
  StepId has_power(StepId base, StepId exponent, const std::string& place);

  NumberPool& numbers_;
  Program& program_;
  TestedDomains tested_;
  /// A step that others added is taken for a variable.
  std::map<StepId, Written> written_;
  std::map<StepId, StepId> is_defined_;
  StepId zero_;
  StepId one_;
};

}  // namespace certmdp
