#pragma once

#include "certmdp/core/equations/bellman.hpp"

namespace certmdp {

/// Encloses the solution V of the equation. At an exact precision, a rational solution comes out exact.
Balls solve_optimal_values(const Bellman& equation, Precision precision, const RowOperator& rows = {});

}  // namespace certmdp
