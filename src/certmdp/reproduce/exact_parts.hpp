#pragma once

#include "certmdp/reproduce/part.hpp"

namespace certmdp {

/// The experiments that need no training.
std::vector<Part> exact_parts();

PartResult reproduce_discrete_time(const ReproduceSettings& settings);

}  // namespace certmdp
