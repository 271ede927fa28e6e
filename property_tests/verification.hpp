#pragma once

#include <vector>

#include "certmdp/commands/verify/verify_result.hpp"
#include "certmdp/formats/results/shards.hpp"

namespace certmdp {

/// Runs the shard's part of the work on all threads. The result has an outcome for each task of `plan_tasks`, which is
/// empty for those of other shards.
std::vector<VerifyOutcome> run_verification(const std::vector<Entry>& entries, const VerifyPlan& plan,
                                            const Shard& shard = {});

}  // namespace certmdp
