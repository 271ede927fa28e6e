#pragma once

#include <functional>
#include <vector>

#include "certmdp/commands/simulate/paths.hpp"
#include "certmdp/core/claims/entry.hpp"

namespace certmdp {

/// Changes what the simulator runs, and nothing that it is compared with. Tests plant errors through it.
using Tampering = std::function<void(JumpModel&, Clock&)>;

/// The claims that compare simulated paths with the enclosures.
std::vector<Entry> statistical_entries(const Tampering& tamper = {});

}  // namespace certmdp
