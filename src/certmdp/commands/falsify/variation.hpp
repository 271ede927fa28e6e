#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string_view>

#include "certmdp/core/theory/evaluation.hpp"

namespace certmdp::conjecture {

/// In the order of `kPolicyNames`.
enum class OtherPolicy { reference, optimal, perturbed_optimal };
inline constexpr std::array<std::string_view, 3> kPolicyNames{"reference", "optimal", "perturbed_optimal"};

/// What one quantity of a conjecture takes differently from the case.
struct Variation {
  std::optional<Ball> discount_rate;
  std::optional<OtherPolicy> policy;
  /// The τ at which the policy is optimal.
  Ball policy_tau;
};

/// The needs of a quantity that the case must still meet.
unsigned needs_left(unsigned needs, bool sets_discount_rate, std::optional<OtherPolicy> policy);

/// Without another policy, the case's own is kept, even if that is the optimal one for its own r. Throws `Undecided`.
Evaluation varied(const Evaluation& evaluation, const Variation& variation, bool uses_policy);

}  // namespace certmdp::conjecture
