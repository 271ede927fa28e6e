#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "certmdp/language/expression/builtins.hpp"
#include "certmdp/language/expression/comparator.hpp"
#include "certmdp/language/family/family.hpp"
#include "certmdp/language/family/program.hpp"

namespace certmdp {

/// Turns formulas into steps of a program, with the family's parameters and functions written out.
/// It refers to its arguments and to every formula that it has compiled, which must outlive the program.
class Compiler {
 public:
  Compiler(const Family& family, const ParameterValues& values, NumberPool& numbers, Program& program);

  /// Gives a name its meaning in every later formula. Refuses a name that has one.
  void bind(const std::string& name, StepId step, const std::string& place);

  using Bindings = std::map<std::string, StepId>;
  /// `local` names hold in this formula only, and not in the functions that it calls.
  StepId compile(const Formula& formula, const Bindings& local = {});
  /// As 1 or 0. One that is left out always holds.
  StepId compile_condition(const std::optional<Formula>& formula);

 private:
  struct Context {
    const Formula& formula;
    const Bindings& local;
  };

  void require_free(const std::string& name, const std::string& place) const;
  StepId compile(const Expression& tree, const Context& context);
  StepId use_name(const Expression& tree, const std::vector<StepId>& arguments, const Context& context);
  StepId expand(const Family::Definition& definition, const std::vector<StepId>& arguments, std::size_t offset);
  StepId operation(const std::string& symbol, const std::vector<StepId>& operands, const std::string& place);
  StepId choice(StepId condition, StepId if_true, StepId if_false, const std::string& place);
  StepId comparison(Comparator comparator, StepId left, StepId right, const std::string& place);
  StepId follow(const CallMeaning& meaning, std::vector<StepId> terms, const std::string& place);
  StepId primitive(Primitive which, const std::vector<StepId>& operands, const std::string& place);

  NumberPool& numbers_;
  Program& program_;
  Bindings bound_;
  std::map<std::string, const Family::Definition*> definitions_;
  std::map<std::pair<const Family::Definition*, std::vector<StepId>>, StepId> expanded_;
  std::vector<const Family::Definition*> expanding_;
  std::size_t depth_ = 0;
};

}  // namespace certmdp
