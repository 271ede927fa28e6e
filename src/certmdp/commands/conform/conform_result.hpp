#pragma once

#include "certmdp/commands/conform/diagnosis.hpp"
#include "certmdp/formats/json/json.hpp"

namespace certmdp {

/// The keys of a `conform` result that come from the run. "verdict" is "passed" only if something was compared,
/// nothing failed unexpectedly, and every known failure that was tried did fail.
Json run_to_json(const SuiteRun& run, const std::vector<Diagnosis>& diagnoses);

/// The name, tier, cause and remedy of a family; only the name for a user's own cases.
Json family_to_json(const std::string& name);

}  // namespace certmdp
