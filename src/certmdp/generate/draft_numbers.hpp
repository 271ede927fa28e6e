#pragma once

#include <vector>

#include "certmdp/core/model/draft.hpp"

namespace certmdp {

/// A number of a draft, for code that edits them all alike.
struct DraftNumber {
  enum class Role {
    epsilon,
    tau,
    discount_rate,
    initial,
    reference,
    policy,
    reward,
    perturbed_reward,
    rate,
    perturbed_rate
  };

  Role role;
  Rational* value;

  /// Whether it is measured against the number before it: π against μ, a perturbed number against the baseline's.
  [[nodiscard]] bool has_twin() const {
    return role == Role::policy || role == Role::perturbed_reward || role == Role::perturbed_rate;
  }
};

/// In an order that depends only on the draft's shape.
std::vector<DraftNumber> numbers_of(Draft& draft);

}  // namespace certmdp
