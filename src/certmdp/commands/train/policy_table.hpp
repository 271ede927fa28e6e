#pragma once

#include <vector>

#include "certmdp/core/model/case.hpp"

namespace certmdp {

/// Probabilities rounded to 12 decimals that still sum to 1 in each state. With `stay_positive`, none is rounded to 0.
std::vector<double> rounded_policy(const Layout& layout, std::vector<double> policy, bool stay_positive);

/// The case with exactly the policy that a reader gets from `policy_file_text` of these probabilities.
Case with_policy(Case problem, const std::vector<double>& policy);

}  // namespace certmdp
