#pragma once

#include <cstddef>

#include "certmdp/commands/verify/verify_result.hpp"
#include "certmdp/core/claims/claim.hpp"

namespace certmdp {

/// Runs a claim on the random cases numbered from `first` up to `end`, and returns their tally. A number's case
/// depends only on the seed and the claim's id; it is drawn again while a hypothesis does not hold.
/// Stops at the first failure, which it shrinks.
CaseTally run_campaign(const Claim& claim, const VerifyPlan& plan, std::size_t first, std::size_t end);

}  // namespace certmdp
