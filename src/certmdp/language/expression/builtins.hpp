#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include "certmdp/language/expression/expression.hpp"

namespace certmdp {

// The built-in functions of both expression languages: a family's formulas, and the claims of `falsify`.

/// What each language computes in its own kind of number.
enum class Primitive {
  subtract,
  /// Undefined if a factor is, unlike the `*` that users write.
  strict_multiply,
  divide,
  min,
  max,
  exp,
  log,
  sqrt,
  abs,
  floor,
  /// The second operand if the first is not 0, and else the third. The other need not be defined.
  choose,
};

/// What a call means. Its terms are numbered: first the arguments, then the steps. The last is the call's value.
class CallMeaning {
 public:
  struct Step {
    Primitive primitive;
    /// Earlier terms.
    std::vector<std::size_t> operands;
  };

  explicit CallMeaning(std::size_t argument_count) : argument_count_(argument_count) {}

  /// Returns the new term.
  std::size_t add(Primitive primitive, std::vector<std::size_t> operands);

  [[nodiscard]] std::size_t argument_count() const { return argument_count_; }
  [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }

 private:
  std::size_t argument_count_;
  std::vector<Step> steps_;
};

struct Builtin {
  std::string_view name;
  std::size_t argument_count;
  void (*write_meaning)(CallMeaning& meaning);
  /// Whether `argument_count` is only the least.
  bool takes_more = false;
  /// Whether the first argument may be a condition, which is then 1 or 0.
  bool takes_condition = false;
  /// Whether a --let may have this name. Claims that were written before the function came must keep working.
  bool may_name_let = false;

  /// Throws `ExpressionError` if the call has the wrong number of arguments.
  [[nodiscard]] CallMeaning meaning_of(const Expression& call) const;
};

std::span<const Builtin> builtins();
/// Null if there is none.
const Builtin* builtin_named(std::string_view name);

/// Throws `ExpressionError` unless the call has this many.
void require_arguments(const Expression& call, std::size_t wanted);

}  // namespace certmdp
