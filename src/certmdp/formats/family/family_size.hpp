#pragma once

#include "certmdp/language/family/scope.hpp"

namespace certmdp {

/// Refuses a family whose ranges alone show that it is beyond a limit, before a scope lists their values.
void require_range_limits(const Family& family, const ParameterValues& values, NumberPool numbers);

/// Refuses a family with more transitions than the limit before its model is built. Each of its [[transitions]] counts
/// once for every available pair at which its `when` holds.
void require_transition_limit(Scope& scope);

}  // namespace certmdp
