#pragma once

#include "certmdp/core/model/model.hpp"
#include "certmdp/language/family/scope.hpp"

namespace certmdp {

Layout build_layout(Scope& scope);

/// Refuses parameters that give other states, actions or available actions than `layout` has. Refuses a negative rate,
/// a jump out of range or an undefined value, with the line, the state and the action.
/// A rate that depends on a pool variable is kept whatever its sign, and listed in `Scope::assumed_positive`.
Model build_model(Scope& scope, const Layout& layout);

}  // namespace certmdp
