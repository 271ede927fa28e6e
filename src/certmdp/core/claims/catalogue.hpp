#pragma once

#include <vector>

#include "certmdp/core/claims/claim.hpp"

namespace certmdp {

/// The paper's claims, in its own order.
const std::vector<Claim>& paper_claims();

/// What every quantity must do when a model is written down differently.
const std::vector<Claim>& invariance_claims();

/// From either list. Throws std::out_of_range for an unknown id.
const Claim& claim_named(std::string_view id);

}  // namespace certmdp
