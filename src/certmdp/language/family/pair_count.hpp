#pragma once

#include <vector>

#include "certmdp/language/family/scope.hpp"

namespace certmdp {

/// The exact number of pairs of a state and an action at which all the conditions are 1, and not 0. Each is evaluated
/// only where those before it are 1. Throws `FormulaFault`, with the scope at the pair where it arose.
std::size_t count_pairs(Scope& scope, const std::vector<StepId>& conditions);

/// The numbers of the combinations of the program's variables at which the condition is 1, in rising order. It stops
/// once it has more than `most`. Throws as `count_pairs` does.
std::vector<std::size_t> combinations_where(Scope& scope, StepId condition, std::size_t most);

}  // namespace certmdp
