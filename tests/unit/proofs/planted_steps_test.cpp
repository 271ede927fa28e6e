#include <catch2/catch.hpp>

#include "proofs_checks/symbolic/time_steps.hpp"

namespace certmdp {
namespace {

void check_identities_of(const std::function<std::vector<Argument>(SymbolicModel&)>& identities) {
  Draws draws(1);
  SymbolicModel model({3, 2}, needs::kNothing);
  check_step({{}, sizes_text, "", needs::kNothing, identities}, model, draws);
}

}  // namespace

TEST_CASE("the time expansion fails with a wrong law of one step") {
  const auto check = [](const KernelSeries& series) {
    check_identities_of([&](SymbolicModel& model) { return time_expansion_identities(model, series); });
  };
  CHECK_NOTHROW(check(exponential_series));
  const KernelSeries twice_as_fast = [](const FormulaTable& generator, const Symbolic& step) {
    return exponential_series(generator, 2 * step);
  };
  const KernelSeries jumps_swapped = [](FormulaTable generator, const Symbolic& step) {
    generator[0][1].swap(generator[0][2]);
    return exponential_series(generator, step);
  };
  const KernelSeries wrong_square = [](const FormulaTable& generator, const Symbolic& step) {
    FormulaTable kernel = exponential_series(generator, step);
    kernel[1][2] += step * step;
    return kernel;
  };
  for (const KernelSeries& series : {twice_as_fast, jumps_swapped, wrong_square}) {
    CHECK_THROWS_WITH(check(series), Catch::Contains("does not expand to zero"));
  }
}

TEST_CASE("the arrival step fails if the event rate depends on the action") {
  const auto check = [](std::size_t slope) {
    check_identities_of([&](SymbolicModel& model) {
      return arrival_identities(model, [&](SymbolicModel& setting, std::size_t, std::size_t action) {
        return (1 + slope * action) * setting.symbol("κ", Sign::positive, "κ > 0");
      });
    });
  };
  CHECK_NOTHROW(check(0));
  CHECK_THROWS_WITH(check(1), Catch::Contains("does not expand to zero"));
}

}  // namespace certmdp
