#pragma once

#include <set>
#include <string>
#include <vector>

#include "certmdp/language/family/family.hpp"

namespace certmdp {

/// The names that the formulas use, themselves or through the family's parameters and functions. The formula of a
/// parameter in `replaced` is not followed.
std::set<std::string> used_names(const Family& family, const std::vector<const Formula*>& formulas,
                                 const ParameterValues& replaced = {});

/// All that decides the states, the actions, the rates and the rewards.
std::vector<const Formula*> model_formulas(const Family& family);

}  // namespace certmdp
