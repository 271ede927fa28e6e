#pragma once

#include <string>
#include <vector>

#include "certmdp/commands/certify/certify_result.hpp"
#include "certmdp/core/ranges/fixed_policy.hpp"

// A policy and a start as exact distributions. One that is irrational is rounded to 17 digits, and its largest entry
// takes up the rest.
namespace certmdp {

/// By pair, for one state.
std::vector<Rational> exact_policy(const FixedPolicy& policy, std::size_t state);
/// The states that have a share.
std::vector<Named<std::string>> exact_start(const FixedPolicy& policy);

/// With the likeliest actions of the states that the baseline visits most.
PolicyOutline outline_of(const FixedPolicy& policy, const LoadedCase& loaded, const LoadOptions& options);

}  // namespace certmdp
