#pragma once

#include <string>
#include <vector>

#include "certmdp/core/claims/entry.hpp"
#include "proofs_checks/symbolic/proof_size.hpp"

namespace certmdp {

/// Everything that `verify` checks.
std::vector<Entry> full_catalogue(ProofSize largest = {});

/// The entries whose id matches one of the globs; all of them for no globs. Refuses a glob that matches none.
std::vector<Entry> matching(std::vector<Entry> entries, const std::vector<std::string>& globs);

}  // namespace certmdp
