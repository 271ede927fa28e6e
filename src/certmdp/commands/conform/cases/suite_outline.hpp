#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "certmdp/commands/conform/cases/suite.hpp"
#include "certmdp/formats/json/json_slot.hpp"

namespace certmdp {

/// A suite's settings, as a result and the vectors record them.
struct SuiteOutline {
  Tier tier = Tier::standard;
  std::string precision;
  std::optional<double> rtol;
  std::optional<double> atol;
  std::uint64_t seed = 1;
  long cases_per_family = 0;
  std::vector<std::string> selection;
  std::optional<std::string> horizon;
  std::optional<long> steps;
  std::optional<std::string> tau;
};

/// What a family hunts. All is empty for a user's own cases.
struct BugFamilyOutline {
  std::optional<Tier> tier;
  std::string cause;
  std::string remedy;
};

SuiteOutline suite_outline(const Suite& suite);
BugFamilyOutline bug_family_outline(const std::string& name);

// These add their keys to the object that they are given.
void map_json(const JsonSlot& json, SuiteOutline& suite);
void map_json(const JsonSlot& json, BugFamilyOutline& family);

}  // namespace certmdp
