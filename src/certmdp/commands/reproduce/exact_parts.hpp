#pragma once

#include "certmdp/commands/reproduce/part.hpp"

namespace certmdp {

/// The experiments that need no training.
std::vector<Part> exact_parts();

PartResult reproduce_regions(const ReproduceSettings& settings);
PartResult reproduce_discrete_time(const ReproduceSettings& settings);
PartResult reproduce_certificates(const ReproduceSettings& settings);
PartResult reproduce_cost_parts(const ReproduceSettings& settings);
PartResult reproduce_action_counts(const ReproduceSettings& settings);
PartResult reproduce_queueing(const ReproduceSettings& settings);
PartResult reproduce_criss_cross(const ReproduceSettings& settings);

}  // namespace certmdp
