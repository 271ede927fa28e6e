#pragma once

#include "certmdp/language/family/family.hpp"

namespace certmdp {

/// Refuses a family that is beyond a limit, before its variables' values are listed. Each of its [[transitions]] counts
/// once for every available pair at which its `when` holds.
void require_size_limits(const Family& family, const ParameterValues& values, NumberPool numbers);

}  // namespace certmdp
