#pragma once

#include <vector>

#include "certmdp/commands/reproduce/part.hpp"

namespace certmdp {

/// The experiments of Section 4 and Appendices D and F.
std::vector<Part> learning_parts();

}  // namespace certmdp
