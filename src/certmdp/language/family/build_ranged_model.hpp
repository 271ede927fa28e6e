#pragma once

#include <string>
#include <vector>

#include "certmdp/core/model/case.hpp"
#include "certmdp/core/ranges/piece.hpp"
#include "certmdp/core/ranges/ranged_model.hpp"
#include "certmdp/language/family/family.hpp"

namespace certmdp {

/// The family's models where the parameters `names` lie in `box`, on the layout of `baseline`. `values` replace other
/// parameters. Refuses a range on a parameter that sets the states or the actions; every other fault is left to the
/// model's requirements.
RangedModel build_ranged_model(const Family& family, const ParameterValues& values, const Case& baseline,
                               const std::vector<std::string>& names, const Piece& box);

}  // namespace certmdp
