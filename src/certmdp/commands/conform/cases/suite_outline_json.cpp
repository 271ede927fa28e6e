#include "certmdp/commands/conform/cases/suite_outline.hpp"

namespace certmdp {

static void map_json(const JsonSlot& json, Tier& tier) { json.word(tier, {Tier::standard, Tier::strict}, tier_name); }

void map_json(const JsonSlot& json, SuiteOutline& suite) {
  json.field("tier", suite.tier);
  json.field("precision", suite.precision);
  json.field("rtol", suite.rtol);
  json.field("atol", suite.atol);
  json.field("seed", suite.seed);
  json.field("cases_per_family", suite.cases_per_family);
  json.field("selection", suite.selection);
  json.field("horizon", suite.horizon);
  json.field("steps", suite.steps);
  json.omittable_field("tau", suite.tau);
}

void map_json(const JsonSlot& json, BugFamilyOutline& family) {
  json.field("tier", family.tier);
  json.field("cause", family.cause);
  json.field("remedy", family.remedy);
}

}  // namespace certmdp
