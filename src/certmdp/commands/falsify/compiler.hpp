#pragma once

#include <array>
#include <map>
#include <memory>
#include <set>

#include "certmdp/commands/falsify/sources.hpp"
#include "certmdp/commands/falsify/truth.hpp"
#include "certmdp/commands/falsify/variation.hpp"
#include "certmdp/language/expression/expression.hpp"

namespace certmdp::conjecture {

/// Of an entry of a table. Those that it lacks are 0.
using Indices = std::array<std::size_t, 3>;

/// What compiled code keeps while it runs on one case at one precision. Each map is by a slot of the compiler's.
struct Scope {
  /// A source's entries; or none, and what stands for each of them.
  struct Table {
    Entries entries;
    Number missing;
  };

  explicit Scope(const Evaluation& evaluation) : evaluation(evaluation) {}

  const Evaluation& evaluation;
  std::map<std::size_t, std::size_t> variables;
  std::map<std::pair<std::size_t, Indices>, Number> lets;
  std::map<std::size_t, Table> tables;
  /// The rounds of all the loops so far.
  std::size_t rounds = 0;

  /// Refuses one too many.
  void count_round();
};

using NumberCode = std::function<Number(Scope&)>;
using TruthCode = std::function<Truth(Scope&)>;

/// Checks the names, indices and types of expressions, and turns them into code. Throws `ExpressionError`.
class Compiler {
 public:
  Compiler();

  NumberCode number(const Expression& expression);
  TruthCode truth(const Expression& expression);

  /// Gives `name` a value for the expressions that are compiled later, and for the quantities in them if it is a
  /// setting. Returns whether the value uses the setting that it replaces. Refuses a name that is taken.
  bool bind(const std::string& name, const Expression& value);
  /// The same for a table: `head` is its name with its indices, as in gain[s, a].
  void bind_table(const Expression& head, const Expression& value);

  /// The scalars that were used by name, for showing beside a witness.
  [[nodiscard]] const std::map<std::string, NumberCode>& used_names() const { return used_names_; }
  /// Whether anything so far depends on the case.
  [[nodiscard]] bool reads_case() const { return reads_case_; }
  /// The numbers that are written in the expressions.
  [[nodiscard]] const std::set<Rational>& literals() const { return literals_; }

 private:
  using Guard = std::function<bool(Scope&)>;
  using IndexCode = std::function<std::size_t(Scope&)>;
  using TableCode = std::function<const Scope::Table&(Scope&)>;
  /// Calls its second argument once for each round of a loop.
  using LoopCode = std::function<void(Scope&, const std::function<void()>&)>;
  /// Gives its second argument each term of some loops.
  using TermsCode = std::function<void(Scope&, const std::function<void(const Number&)>&)>;

  struct Variable {
    std::string name;
    /// The index of a let has none until it is used as one.
    std::optional<Axis> axis;
    std::size_t slot;
    /// The loop leaves out a round that fails one of these.
    std::vector<Guard> guards;
    /// Only in `all` and `any`: what a round must be to change nothing, reversed by each `not` around the loop.
    std::optional<bool> neutral = {};

    [[nodiscard]] bool admits(Scope& scope) const;
  };

  struct TableLet {
    std::vector<Variable> parameters;
    NumberCode code;

    [[nodiscard]] std::vector<Axis> axes() const;
  };

  /// Where its guard fails, a comparison has the verdict that leaves the `all` or `any` to the other comparisons.
  struct Exemption {
    /// Of the loop's variable, in `variables_`.
    std::size_t depth;
    Guard guard;
    bool holds;
  };

  // compiler.cpp
  NumberCode named(const Expression& name);
  NumberCode operation(const Expression& expression);
  NumberCode called(const Expression& call);
  NumberCode builtin_call(const Builtin& builtin, const Expression& call);
  NumberCode condition_within_number(const Expression& condition);
  TruthCode comparison(Comparator relation, const Expression& expression);
  /// A table, with its indices or without.
  NumberCode table_use(const Expression& use);
  /// Null for a name that is no source's, or that a let has taken.
  [[nodiscard]] const Source* visible_source(const std::string& name) const;
  [[nodiscard]] static bool is_reserved(const std::string& name);
  [[noreturn]] void refuse_name(const Expression& name) const;

  // compile_lets.cpp
  void take_let_name(const std::string& name);
  NumberCode let_entry(const Expression& use, const std::shared_ptr<const TableLet>& let);

  // compile_loops.cpp
  NumberCode reduction(const Expression& call);
  TermsCode terms(const Expression& expression);
  TruthCode quantifier(const Expression& call);
  TruthCode quantified(const Expression& expression, bool is_all);
  /// One loop. It calls `compile_inside` with its variable in scope.
  LoopCode rounds_of(const Expression& loop, std::optional<bool> neutral, const std::function<void()>& compile_inside);
  void require_free_variable(const Expression& name);
  Variable open_loop(const Expression& loop);
  Variable* variable_named(std::string_view name);
  /// Where `guard` fails, a sum, min or max leaves out the round; `all` and `any` leave out only this comparison.
  void leave_out_unless(Variable& variable, Guard guard);
  /// sum(policy) means sum(policy[s, a] for s in states for a in actions). Nothing unless `name` is a table's.
  [[nodiscard]] std::optional<Expression> over_whole_table(const Expression& name) const;

  // compile_tables.cpp
  NumberCode entry(const Expression& use, const Source& source);
  /// Without an axis, a variable of either kind will do.
  IndexCode index(const Expression& expression, std::optional<Axis> axis);
  void add_guards(const Expression& use, const Source& source);

  // compile_settings.cpp
  struct Choices;
  TableCode table(const Expression& use, const Source& source);
  void choose_policy(const Expression& argument, const Source& source, Choices& choices);
  NumberCode setting(Setting which, const Expression& use);

  std::map<std::string, NumberCode, std::less<>> bindings_;
  std::map<std::string, std::shared_ptr<const TableLet>> table_lets_;
  std::map<std::string, NumberCode> used_names_;
  std::map<std::string, std::size_t> table_slots_;
  std::set<std::string> used_settings_;
  std::set<std::string> let_names_;
  std::set<Rational> literals_;
  std::vector<Variable> variables_;
  /// Of the comparison that is being compiled, and whether an odd number of `not` stand around it.
  std::vector<Exemption> exemptions_;
  bool is_negated_ = false;
  /// In the condition of an `if`, the variables before this one belong to loops around the `if`.
  std::size_t first_own_variable_ = 0;
  std::size_t next_slot_ = 0;
  std::size_t variable_uses_ = 0;
  bool reads_case_ = false;
};

}  // namespace certmdp::conjecture
