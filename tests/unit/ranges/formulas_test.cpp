// What each operation means, from docs/families.md. The interpreter is shared, so agreement alone would not show a
// fault in it.

#include <catch2/catch.hpp>

#include "forms_at_point.hpp"
#include "wild_families.hpp"

namespace certmdp {
namespace {

constexpr const char* kUndefined = nullptr;

struct Meaning {
  const char* formula;
  /// At x = −2, 0, 1/4 and 3.
  std::array<const char*, 4> values;
};

const std::vector<Meaning> kMeanings{
    {"1 / x", {"-1/2", kUndefined, "4", "1/3"}},
    {"0 / x", {"0", kUndefined, "0", "0"}},
    {"x / x", {"1", kUndefined, "1", "1"}},
    {"exp(log(x))", {kUndefined, kUndefined, "1/4", "3"}},
    {"log(x) - log(x)", {kUndefined, kUndefined, "0", "0"}},
    {"sqrt(x)^2", {kUndefined, "0", "1/4", "3"}},
    {"x^0", {"1", "1", "1", "1"}},
    {"x^-1", {"-1/2", kUndefined, "4", "1/3"}},
    {"0^x", {kUndefined, "1", "0", "0"}},
    {"(-2)^x", {"1/4", "1", kUndefined, "-8"}},
    {"(-1)^floor(x)", {"1", "1", "1", "-1"}},
    {"(x - 4)^if(x > 0, 3, 2)", {"36", "16", "-3375/64", "-1"}},
    {"(x - 4)^(sqrt(2)^2)", {"36", "16", "225/16", "1"}},
    {"(x - 4)^(4 * x)", {"1/1679616", "1", "-15/4", "1"}},
    {"x * (1 / x)", {"1", "0", "1", "1"}},
    {"exp(log(x)) * x", {kUndefined, "0", "1/16", "9"}},
    {"(1 / x) * (1 / x)", {"1/4", kUndefined, "16", "1/9"}},
    {"min(0, 1 / x) + max(1, x, 2)", {"3/2", kUndefined, "2", "3"}},
    {"abs(x) + floor(x - 1/8)", {"-1", "-1", "1/4", "5"}},
    {"mod(1, x)", {"-1", kUndefined, "0", "1"}},
    {"if(x, 1 / x, 7)", {"-1/2", "7", "4", "1/3"}},
    {"if(1 / x, 1, 1)", {"1", kUndefined, "1", "1"}},
    {"(x < 0) + 2 * (x <= 0) + 4 * (x == 0)", {"3", "6", "0", "0"}},
    {"(x > 0) + 2 * (x >= 0) + 4 * (x != 0) + 8 * (not x)", {"4", "10", "7", "7"}},
    {"x > 0 and log(x) > 0", {"0", "0", "0", "1"}},
    {"x <= 0 or log(x)", {"1", "1", "1", "1"}},
    {"log(x) > 0 or 1", {kUndefined, kUndefined, "1", "1"}},
};

}  // namespace

TEST_CASE("each operation has its documented values and gaps, in one model and over a range", "[ranges]") {
  const std::array<Rational, 4> places{-2, 0, Rational(1, 4), 3};
  for (const auto& [formula, values] : kMeanings) {
    const auto models = box_of_family(
        fmt::format("discount_rate = 1\ntau = 1\ninitial = 's=0'\nreward = '{}'\nparameters = {{ x = 3 }}\n"
                    "ranges = {{ x = {{ from = -2, to = 3 }} }}\nstate = {{ s = {{ from = 0, to = 0 }} }}",
                    formula));
    for (const std::size_t place : indices(places.size())) {
      CAPTURE(formula, places[place]);
      const std::optional<Case> plain = plain_model(*models, {places[place]});
      FormsAtPoint at_point(*models->ranged().forms, {places[place]});
      const bool is_valid = std::ranges::all_of(models->ranged().requirements,
                                                [&](FormId form) { return at_point(form).value().is_positive(); });
      REQUIRE(plain.has_value() == (values[place] != kUndefined));
      REQUIRE(is_valid == plain.has_value());
      if (plain) {
        const Rational right = parse_rational(values[place]);
        for (const Ball& value :
             {plain->numbers->rough(plain->perturbed->rewards[0]), at_point(models->ranged().rewards[0]).value()}) {
          CHECK((value.is_finite() && contains(value, right)));
        }
      }
    }
  }
}

}  // namespace certmdp
