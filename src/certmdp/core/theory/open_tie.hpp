#pragma once

#include <optional>
#include <string>

#include "certmdp/core/theory/refinement.hpp"

namespace certmdp {

/// Whether the quantity is the optimal policy, or is computed under it.
bool uses_optimal_policy(const Quantity& quantity, const Case& problem);

/// If at τ = 0 two optimal actions can be neither separated nor shown to tie: where that is, and what to do about it.
/// It solves the model again, so ask only about a result that is incomplete.
std::optional<std::string> open_tie_notice(const Case& problem, const EnclosureRequest& request);

}  // namespace certmdp
