#include "app/suite_options.hpp"

#include "app/options.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {
namespace {

std::optional<double> read_tolerance(const Arguments& arguments, const std::string& name) {
  const std::optional<Rational> value = arguments.number(name);
  if (value && (*value < 0 || *value > power(10, 100))) {
    refuse("{}: a tolerance must be from 0 to 1e100", name);
  }
  return value ? std::optional(value->convert_to<double>()) : std::nullopt;
}

}  // namespace

std::vector<Option> suite_options() {
  using Kind = Option::Kind;
  return {{"--tier", Kind::value, "T", "standard (default), or strict: harder cases and entry-wise relative accuracy"},
          {"--precision", Kind::value, "P", "The implementation's arithmetic: float64 (default), float32 or digits:N"},
          {"--rtol", Kind::value, "X", "A relative tolerance, in place of the tier's rule"},
          {"--atol", Kind::value, "X", "An absolute tolerance, in place of the tier's rule"},
          {"--cases", Kind::value, "N", "Cases from each group, up to 500 (default: 6)"},
          {"--case", Kind::repeated, "C", "Only this group (cold), this id (cold/7) or this model's file"},
          {"--tau", Kind::value, "X", "Give every case this τ; 0 suits a solver with a hard maximum"},
          seed_option(),
          {"--horizon", Kind::value, "T", "Add \"horizon\" to each request, and cover horizon_value"},
          {"--steps", Kind::value, "N", "Add \"steps\" to each request, and cover the discrete-time pair"}};
}

Suite read_suite(const Arguments& arguments) {
  Suite suite;
  suite.accuracy = {arguments.choice("--tier", {"standard", "strict"}) == "strict" ? Tier::strict : Tier::standard,
                    arguments.read("--precision", parse_arithmetic).value_or(parse_arithmetic("float64")),
                    read_tolerance(arguments, "--rtol"), read_tolerance(arguments, "--atol")};
  suite.seed = read_seed(arguments);
  suite.cases_per_family = arguments.whole("--cases", 1, kMostCasesPerFamily).value_or(kDefaultCasesPerFamily);
  suite.selection = arguments.all("--case");
  suite.horizon = arguments.number("--horizon");
  if (suite.horizon && (suite.horizon->sign() <= 0 || *suite.horizon > 1'000'000 || !is_float32(*suite.horizon))) {
    refuse("--horizon: it must be above 0, at most 1000000, and exact in a float32, as 2 and 0.5 are");
  }
  suite.steps = arguments.whole("--steps", 1, 1'000'000);
  suite.tau = arguments.number("--tau");
  if (suite.tau && (suite.tau->sign() < 0 || !is_float32(*suite.tau))) {
    refuse("--tau: it must not be negative, and must be exact in a float32, as 0 and 0.125 are");
  }
  return suite;
}

}  // namespace certmdp
