#pragma once

#include "certmdp/core/solve/bellman.hpp"

namespace certmdp {

/// Encloses the solution V of the soft Bellman equation. Policy iteration proposes, and
/// |V − proposal| ≤ max|residual|/r certifies. At an exact precision, a rational solution comes out exact.
Balls solve_optimal_values(const Bellman& equation, Precision precision);

}  // namespace certmdp
