#include "certmdp/commands/conform/cases/suite_outline.hpp"

#include "certmdp/commands/conform/cases/bug_families.hpp"

namespace certmdp {

SuiteOutline suite_outline(const Suite& suite) {
  return {.tier = suite.accuracy.tier,
          .precision = suite.accuracy.arithmetic.name,
          .rtol = suite.accuracy.rtol,
          .atol = suite.accuracy.atol,
          .seed = suite.seed,
          .cases_per_family = suite.cases_per_family,
          .selection = suite.selection,
          .horizon = suite.horizon ? std::optional(to_string(*suite.horizon)) : std::nullopt,
          .steps = suite.steps,
          .tau = suite.tau ? std::optional(to_string(*suite.tau)) : std::nullopt};
}

BugFamilyOutline bug_family_outline(const std::string& name) {
  if (name == "file") {
    return {};
  }
  const BugFamily& family = bug_family(name);
  return {family.tier, std::string(family.cause), std::string(family.remedy)};
}

}  // namespace certmdp
