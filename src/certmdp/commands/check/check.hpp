#pragma once

#include <optional>
#include <vector>

#include "certmdp/commands/check/check_result.hpp"

namespace certmdp {

struct CheckRequest {
  long digits = 20;
  std::optional<long> cap_bits;
  bool with_sets = true;
  std::vector<const Claim*> claims;
};

/// The sets and every claim.
CheckRequest full_check(long digits, std::optional<long> cap_bits);

/// Finds which robust sets hold the perturbed model and what they guarantee, and checks the claims on it.
CheckResult check_model(const LoadedCase& input, const CheckRequest& request);

}  // namespace certmdp
