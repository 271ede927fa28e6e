#include <catch2/catch.hpp>

#include "certmdp/commands/falsify/sources.hpp"
#include "certmdp/generate/case_families.hpp"

namespace certmdp::conjecture {

TEST_CASE("a quantity changes with the settings that it takes, and with no other") {
  Draws draws(7);
  const Precision precision{128};

  const Evaluation evaluation(to_case(dense_draft(3, 2, draws)), precision);
  for (const Source& source : sources()) {
    REQUIRE_FALSE(unmet_need(evaluation.problem(), source.needs));
    Settings settings;
    settings.fill(Ball(2, precision));
    const Ball before = source.compute(evaluation, settings).front().value();
    for (const Setting setting : {kTau, kEpsilon, kHorizon, kSteps}) {
      INFO(source.name << " and " << kSettingNames.at(setting));
      Settings changed = settings;
      changed.at(setting) = Ball(3, precision);
      const bool moves = !overlaps(before, source.compute(evaluation, changed).front().value());
      CHECK(moves == (std::ranges::count(source.settings, setting) == 1));
    }
  }
}

}  // namespace certmdp::conjecture
