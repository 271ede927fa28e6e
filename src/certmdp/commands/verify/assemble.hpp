#pragma once

#include <string_view>
#include <vector>

#include "certmdp/commands/verify/verify_result.hpp"

namespace certmdp {

/// Each entry's verdict, from the outcomes of all the tasks. Refuses outcomes that do not fit the tasks.
/// A replay command leaves out the `default_proof_size`.
std::vector<VerifiedClaim> assemble_claims(const std::vector<Entry>& entries, const VerifyPlan& plan,
                                           const std::vector<VerifyOutcome>& outcomes,
                                           std::string_view default_proof_size = {});

/// The same as a whole result.
VerifyResult assemble_result(const std::vector<Entry>& entries, const VerifyPlan& plan,
                             const std::vector<VerifyOutcome>& outcomes, std::string_view default_proof_size);

}  // namespace certmdp
