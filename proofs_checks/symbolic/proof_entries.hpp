#pragma once

#include <vector>

#include "certmdp/core/claims/entry.hpp"
#include "proofs_checks/symbolic/proof_size.hpp"

namespace certmdp {

/// The paper's claims. Those that have a certificate are expected to be proved.
std::vector<Entry> paper_entries(ProofSize largest);

std::vector<Entry> proof_step_entries(ProofSize largest);

}  // namespace certmdp
