#pragma once

#include <optional>
#include <string>

#include "certmdp/commands/conform/diagnosis/trials.hpp"

namespace certmdp {

/// A family in which the failures gather, and whose bug could make this quantity fail in this way.
std::optional<std::string> hinted_family(const Quantity& quantity, const Trials& trials);

}  // namespace certmdp
