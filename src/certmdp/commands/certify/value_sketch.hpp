#pragma once

#include "certmdp/commands/certify/box_models.hpp"
#include "certmdp/core/ranges/fixed_policy.hpp"

namespace certmdp {

/// Without its τ. A value that doubles do not give is NaN.
ValueSketch sketch_values(const ParameterBox& box, const FixedPolicy& policy, const Point& worst);

}  // namespace certmdp
