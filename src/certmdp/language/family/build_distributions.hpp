#pragma once

#include "certmdp/core/model/case.hpp"
#include "certmdp/language/family/scope.hpp"

namespace certmdp {

// Each normalizes a formula's weights, and refuses negative weights and a total of zero.

/// By pair; every weight must be positive.
std::vector<NumberId> build_reference(Scope& scope, const Layout& layout, const Formula& weight);

/// By pair. The formula may use `reward` and `tau`; `settings` gives τ and the reference.
std::vector<NumberId> build_policy(Scope& scope, const Layout& layout, const Family::Policy& policy,
                                   const Case& settings);

bool uses_tau(const Family::Policy& policy);

/// By state.
std::vector<NumberId> build_initial(Scope& scope, const Formula& weight);

}  // namespace certmdp
