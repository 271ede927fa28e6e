#include "certmdp/language/family/pair_count.hpp"

#include <fmt/core.h>

#include "certmdp/formats/family/family_reader.hpp"
#include "helpers.hpp"

namespace certmdp {
namespace {

class RandomConditions {
 public:
  std::string condition(int depth) {
    if (depth > 0 && draws_.one_in(3)) {
      return joined_by(std::array{"({} and {})", "({} or not {})"}, [&] { return condition(depth - 1); });
    }
    const std::array shapes{"({} < {})", "({} >= {})", "({} == {})", "({} != {})", "({} - {})"};
    return joined_by(shapes, [&] { return number(draws_.between(0, 2)); });
  }

 private:
  template <std::size_t kCount, typename Operand>
  std::string joined_by(const std::array<const char*, kCount>& shapes, Operand operand) {
    const std::string left = operand();
    const std::string right = operand();
    return fmt::format(fmt::runtime(shapes.at(draws_.below(kCount))), left, right);
  }

  std::string number(int depth) {
    if (depth == 0) {
      const std::array leaves{"q", "q", "p", "grid", "list", "0", "1", "2", "3", "0.1", "(1/3)", "1e17"};
      return leaves.at(draws_.below(leaves.size()));
    }
    const std::array shapes{"({} + {})",
                            "({} - {})",
                            "({} * {})",
                            "({} / (1 + abs({})))",
                            "min({}, {})",
                            "max({}, {})",
                            "mod({} + {}, 3)",
                            "floor({} / 2 - {})",
                            "({}^2 - {})",
                            "({} / {})",
                            "if({} > 1, {}, p)",
                            "({} * exp(min({}, 9)))",
                            "({} + log({}))",
                            "({} - sqrt({}))",
                            "((q - {})^min(abs({}), 3))",
                            "({} * log({}))"};
    return joined_by(shapes, [&] { return number(draws_.between(0, depth - 1)); });
  }

  Draws draws_{7};
};

/// Nothing if a condition is undefined where it is needed.
template <typename Count>
std::optional<std::size_t> counted(const Family& family, const std::vector<std::optional<Formula>>& conditions,
                                   Scope::Reach reach, Count count) {
  NumberPool numbers;
  Scope scope(family, {}, numbers, reach);
  try {
    return count(scope, {scope.compile_condition(conditions[0]), scope.compile_condition(conditions[1])});
  } catch (const FormulaFault&) {
    return std::nullopt;
  }
}

std::size_t count_one_by_one(Scope& scope, const std::vector<StepId>& conditions) {
  std::size_t count = 0;
  for (const std::size_t pair : indices(scope.state_count() * scope.action_count())) {
    scope.program().move_to(0, scope.variable_count(), pair);
    count +=
        std::ranges::all_of(conditions, [&](StepId step) { return scope.evaluate(step) == NumberPool::kOne; }) ? 1 : 0;
  }
  return count;
}

}  // namespace

TEST_CASE("counting pairs by boxes gives what going through them does, faults included") {
  const Family family = read_family(
      "[state]\nq = { from = -3, to = 13 }\np = { from = 0, to = 4 }\n"
      "[action]\ngrid = { from = 0.4, to = -0.1, count = 6 }\nlist = { values = [2, '1/3', 5] }\n");
  constexpr std::size_t kPairs = 17UL * 5 * 6 * 3;
  RandomConditions random;
  int in_part = 0;
  int undefined = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    const std::vector<std::optional<Formula>> conditions{parse_formula(random.condition(0), "first"),
                                                         parse_formula(random.condition(2), "second")};
    CAPTURE(conditions[0]->text, conditions[1]->text);
    const auto expected = counted(family, conditions, Scope::Reach::everything, count_one_by_one);
    REQUIRE(counted(family, conditions, Scope::Reach::sizes, count_pairs) == expected);
    in_part += expected > 0U && expected < kPairs ? 1 : 0;
    undefined += expected ? 0 : 1;
  }
  CHECK(in_part > 300);
  CHECK(undefined > 50);
}

}  // namespace certmdp
