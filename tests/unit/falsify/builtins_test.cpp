#include "certmdp/language/expression/builtins.hpp"

#include <catch2/catch.hpp>
#include <optional>
#include <string>
#include <vector>

#include "certmdp/commands/falsify/compiler.hpp"
#include "certmdp/core/model/draft.hpp"
#include "certmdp/language/family/scope.hpp"

namespace certmdp {
namespace {

constexpr Precision kBothLanguages{128, Exactness::affordable};

/// Nothing if it is undefined.
std::optional<Ball> value_in_family(const std::string& text) {
  NumberPool numbers;
  const Family family{};
  Formula formula{};
  formula.text = text;
  formula.tree = parse_expression(text);
  Scope scope(family, {}, numbers);
  try {
    return numbers.enclose(scope.evaluate(scope.compile(formula)), kBothLanguages);
  } catch (const FormulaFault&) {
    return std::nullopt;
  }
}

conjecture::Number value_in_claim(const std::string& text) {
  const Case problem = to_case(Draft(1, 1));
  const Evaluation evaluation(problem, kBothLanguages);
  conjecture::Scope scope(evaluation);
  return conjecture::Compiler().number(parse_expression(text))(scope);
}

/// Returns whether it has a value.
bool check_same_value(const std::string& text) {
  INFO(text);
  const std::optional<Ball> in_family = value_in_family(text);
  const conjecture::Number in_claim = value_in_claim(text);
  if (!in_family) {
    // Only a claim has infinite numbers, such as log(0).
    CHECK((in_claim.is_undefined() || in_claim.ball.is_infinite()));
    return false;
  }
  const Ball difference = *in_family - in_claim.ball;
  CHECK(overlaps(difference, 0));
  CHECK((difference.is_zero() || difference.magnitude() < -100));
  return true;
}

/// Every list of `count` arguments from a few telling values.
std::vector<std::string> argument_lists(std::size_t count) {
  std::vector<std::string> values{"0", "3", "-7/2", "1/3", "log(5)", "1/0"};
  if (count == 1) {
    return values;
  }
  std::vector<std::string> lists;
  for (const std::string& list : argument_lists(count - 1)) {
    for (const std::string& value : values) {
      lists.push_back(std::string(list).append(", ").append(value));
    }
  }
  return lists;
}

}  // namespace

TEST_CASE("every built-in function has the same values in both languages") {
  for (const Builtin& builtin : builtins()) {
    std::size_t defined = 0;
    for (const std::string& list : argument_lists(builtin.argument_count + (builtin.takes_more ? 1 : 0))) {
      defined += check_same_value(std::string(builtin.name) + "(" + list + ")") ? 1 : 0;
    }
    CHECK(defined >= 3);
  }
}

TEST_CASE("every operator has the same values and the same gaps in both languages") {
  const std::vector<std::string> values{"0", "3", "(-2)", "(-7/2)", "(1/3)", "log(5)", "(-log(5))", "(sqrt(2)^2)"};
  for (const char* symbol : {"+", "-", "*", "/", "^"}) {
    std::size_t defined = 0;
    for (const std::string& left : values) {
      for (const std::string& right : values) {
        defined += check_same_value(std::string(left).append(symbol).append(right)) ? 1 : 0;
      }
    }
    CHECK(defined >= 40);
  }
}

TEST_CASE("an exact zero times anything is 0 in both languages") {
  for (const std::string other : {"log(0)", "log(1 - 2)", "1/0", "sqrt(-1)", "0^-1", "(-2)^(1/2)", "mod(1, 0)",
                                  "exp(1/0) + 1", "if(1, 1/0, 2)", "if(1/0, 1, 2)", "2 * log(0)", "floor(1/0)"}) {
    for (const std::string& text :
         {"(1 - 1) * (" + other + ")", "(" + other + ") * log(1)", "(0 * log(0)) * (" + other + ")"}) {
      REQUIRE(check_same_value(text));
      CHECK(value_in_family(text).value().is_zero());
    }
    CHECK_FALSE(check_same_value("(1 + 1) * (" + other + ")"));
    CHECK_FALSE(check_same_value("(" + other + ") * (1/0)"));
  }
}

}  // namespace certmdp
