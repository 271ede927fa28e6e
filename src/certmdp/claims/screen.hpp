#pragma once

#include <optional>

#include "certmdp/claims/finding.hpp"

namespace certmdp {

/// The finding of the reward, global or local bound, if the double-precision filter shows that it holds with room
/// to spare. Nothing for any other claim or case: `check_claim` decides those, and so every failure and every tie.
std::optional<Finding> screen_claim(const Claim& claim, const Case& problem);

}  // namespace certmdp
