#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "certmdp/core/numeric/rational.hpp"
#include "certmdp/input_error.hpp"

namespace certmdp {

/// A parsed expression. What its names and calls mean is up to whoever evaluates it.
struct Expression {
  enum class Kind {
    number,
    name,
    /// `name` is one of + - * / ^ < <= > >= == != and or, with two operands; or - or not, with one.
    operation,
    /// name(operands…)
    call,
    /// name[operands…]
    index,
    /// `name = operands[0]`, as an argument of a call.
    keyword,
    /// `operands[0] for name in operands[1]`, perhaps with `if operands[2]`, as an argument of a call. The first
    /// `for` is the outermost.
    loop,
  };

  Kind kind = Kind::number;
  std::string name;
  Rational number;
  std::vector<Expression> operands;
  /// In bytes from the start of the text.
  std::size_t offset = 0;
  /// The levels of the tree, which the parser keeps within its limit.
  std::size_t depth = 1;
};

/// A fault at a place in an expression's text.
class ExpressionError : public InputError {
 public:
  ExpressionError(std::size_t offset, const std::string& cause) : InputError(cause), offset_(offset) {}

  /// "column 7: cause", then the text, then a caret under the place.
  [[nodiscard]] std::string pointing_into(std::string_view text) const;

 private:
  std::size_t offset_;
};

/// Throws `ExpressionError`.
Expression parse_expression(std::string_view text);

/// Whether an expression can refer to something by this name.
bool is_identifier(std::string_view name);

}  // namespace certmdp
