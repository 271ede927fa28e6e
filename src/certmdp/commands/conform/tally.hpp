#pragma once

#include <vector>

#include "certmdp/commands/conform/conform_result.hpp"
#include "certmdp/commands/conform/diagnosis/diagnosis.hpp"

namespace certmdp {

/// Fills in all of a result that comes from the run: from `summary` on.
void tally_run(const SuiteRun& run, const std::vector<Diagnosis>& diagnoses, ConformResult& result);

}  // namespace certmdp
