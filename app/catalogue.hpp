#pragma once

#include <string>
#include <vector>

#include "certmdp/commands/verify/verify_result.hpp"
#include "certmdp/core/claims/entry.hpp"
#include "proofs_checks/symbolic/proof_size.hpp"

namespace certmdp {

/// Everything that `verify` checks without --formal.
std::vector<Entry> full_catalogue(ProofSize largest = {});

/// The entries whose id matches one of the globs; all of them for no globs. Refuses a glob that matches none.
std::vector<Entry> matching(std::vector<Entry> entries, const std::vector<std::string>& globs);

/// The entries of a new run.
std::vector<Entry> selected_entries(const VerifyPlan& plan);

/// The entries of the run that made a shard, which an earlier release may have done.
std::vector<Entry> saved_entries(const VerifyShardHead& head);

std::vector<std::string> ids_of(const std::vector<Entry>& entries);

}  // namespace certmdp
