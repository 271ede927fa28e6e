#pragma once

#include <string>

#include "certmdp/commands/sweep/sweep_result.hpp"

namespace certmdp {

/// A header, and a line for each cell and τ.
std::string to_csv(const SweepResult& result);

}  // namespace certmdp
