#include "certmdp/language/expression/expression.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "certmdp/language/expression/comparator.hpp"
#include "certmdp/language/expression/tokens.hpp"
#include "certmdp/support/limits.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

enum Strength : int { kNone, kOr, kAnd, kNot, kComparison, kSum, kProduct, kSign, kPower };

Strength infix_strength(const Token& token) {
  const std::string& symbol = token.text;
  if (token.kind != Token::Kind::symbol) {
    return kNone;
  }
  if (symbol == "or" || symbol == "and") {
    return symbol == "or" ? kOr : kAnd;
  }
  if (comparator_written(symbol)) {
    return kComparison;
  }
  if (symbol == "+" || symbol == "-") {
    return kSum;
  }
  if (symbol == "*" || symbol == "/") {
    return kProduct;
  }
  return symbol == "^" ? kPower : kNone;
}

void require_depth(std::size_t depth, std::size_t offset) {
  if (depth > limits::kExpressionDepth) {
    throw ExpressionError(offset,
                          fmt::format("the expression is deeper than the limit of {}", limits::kExpressionDepth));
  }
}

Expression branch(Expression::Kind kind, const Token& token, std::vector<Expression> operands) {
  std::size_t depth = 1;
  for (const Expression& operand : operands) {
    depth = std::max(depth, operand.depth + 1);
  }
  require_depth(depth, token.offset);
  return {kind, token.text, 0, std::move(operands), token.offset, depth};
}

Expression branch(Expression::Kind kind, const Token& token, Expression first, std::optional<Expression> second = {}) {
  std::vector<Expression> operands;
  operands.push_back(std::move(first));
  if (second) {
    operands.push_back(std::move(*second));
  }
  return branch(kind, token, std::move(operands));
}

class Parser {
 public:
  explicit Parser(std::string_view text) : tokens_(tokenize(text)) {}

  Expression whole() {
    Expression expression = binding_above(kNone);
    if (next().kind != Token::Kind::end) {
      fail("an operator");
    }
    return expression;
  }

 private:
  [[nodiscard]] const Token& next() const { return tokens_[at_]; }
  const Token& take() { return tokens_[at_++]; }
  [[nodiscard]] bool sees(std::string_view symbol) const {
    return next().kind == Token::Kind::symbol && next().text == symbol;
  }

  bool accept(std::string_view symbol) {
    const bool seen = sees(symbol);
    at_ += seen ? 1 : 0;
    return seen;
  }

  void expect(std::string_view symbol) {
    if (!accept(symbol)) {
      fail(fmt::format("\"{}\"", symbol));
    }
  }

  [[noreturn]] void fail(std::string_view expected) const {
    const Token& found = next();
    std::string_view hint = sees("=") ? "; equality is written ==" : "";
    if (sees(",") && at_ > 0 && tokens_[at_ - 1].kind == Token::Kind::number &&
        tokens_[at_ + 1].kind == Token::Kind::number) {
      hint = "; for a decimal comma, write a point";
    }
    throw ExpressionError(
        found.offset, fmt::format("expected {}, but found {}{}", expected,
                                  found.kind == Token::Kind::end ? "the end" : '"' + excerpt(found.text) + '"', hint));
  }

  Expression binding_above(int floor) {
    require_depth(++nesting_, next().offset);
    Expression left = prefixed();
    for (bool compared = false; infix_strength(next()) > floor;) {
      const Token& symbol = take();
      const Strength strength = infix_strength(symbol);
      if (strength == kComparison && std::exchange(compared, true)) {
        throw ExpressionError(symbol.offset, "comparisons do not chain; write a < b and b < c");
      }
      left = branch(Expression::Kind::operation, symbol, std::move(left),
                    binding_above(strength == kPower ? kSign : strength));
    }
    --nesting_;
    return left;
  }

  Expression prefixed() {
    if (sees("not") || sees("-")) {
      const Token& symbol = take();
      return branch(Expression::Kind::operation, symbol, binding_above(symbol.text == "not" ? kNot : kSign));
    }
    if (accept("+")) {
      return binding_above(kSign);
    }
    if (accept("(")) {
      Expression inner = binding_above(kNone);
      expect(")");
      return inner;
    }
    if (next().kind == Token::Kind::number) {
      return literal(take());
    }
    const Token& name = take_name("a number, a name or \"(\"");
    if (accept("(")) {
      return branch(Expression::Kind::call, name, arguments(")"));
    }
    if (accept("[")) {
      return branch(Expression::Kind::index, name, arguments("]"));
    }
    return {Expression::Kind::name, name.text, 0, {}, name.offset, 1};
  }

  const Token& take_name(std::string_view expected) {
    if (next().kind != Token::Kind::name) {
      fail(expected);
    }
    return take();
  }

  static Expression literal(const Token& token) {
    try {
      return {Expression::Kind::number, token.text, parse_rational(token.text), {}, token.offset, 1};
    } catch (const InputError& error) {
      throw ExpressionError(token.offset, error.what());
    }
  }

  std::vector<Expression> arguments(std::string_view closer) {
    std::vector<Expression> list;
    while (!accept(closer)) {
      if (!list.empty() && !accept(",")) {
        fail(fmt::format(R"("," or "{}")", closer));
      }
      if (next().kind == Token::Kind::name && tokens_[at_ + 1].text == "=") {
        const Token& name = take();
        take();
        list.push_back(branch(Expression::Kind::keyword, name, binding_above(kNone)));
      } else {
        list.push_back(looped(binding_above(kNone)));
      }
    }
    return list;
  }

  Expression looped(Expression body) {
    if (!accept("for")) {
      return body;
    }
    require_depth(++nesting_, next().offset);
    const Token& variable = take_name("the name of the loop's variable");
    expect("in");
    std::vector<Expression> operands(1);
    operands.push_back(binding_above(kNone));
    if (next().kind == Token::Kind::name && next().text == "if") {
      take();
      operands.push_back(binding_above(kNone));
    }
    operands.front() = looped(std::move(body));
    Expression loop = branch(Expression::Kind::loop, variable, std::move(operands));
    --nesting_;
    return loop;
  }

  std::vector<Token> tokens_;
  std::size_t at_ = 0;
  std::size_t nesting_ = 0;
};

}  // namespace

std::string ExpressionError::pointing_into(std::string_view text) const {
  constexpr std::size_t kContext = 100;
  const auto boundary = [&](std::size_t offset) {
    while (offset < text.size() && (static_cast<unsigned char>(text[offset]) & 0xc0U) == 0x80U) {
      ++offset;
    }
    return std::min(offset, text.size());
  };
  const auto one_line = [](std::string_view part) {
    std::string line(part);
    std::ranges::replace_if(
        line, [](char letter) { return letter == '\n' || letter == '\t'; }, ' ');
    return printable(line);
  };
  const std::size_t place = std::min(offset_, text.size());
  const std::size_t first = std::min(place, boundary(place - std::min(place, kContext)));
  const std::string before = one_line(text.substr(first, place - first));
  return fmt::format("column {}: {}\n  {}{}\n  {}^", character_count(text.substr(0, place)) + 1, what(), before,
                     one_line(text.substr(place, boundary(place + kContext) - place)),
                     std::string(character_count(before), ' '));
}

Expression parse_expression(std::string_view text) { return Parser(text).whole(); }

}  // namespace certmdp
