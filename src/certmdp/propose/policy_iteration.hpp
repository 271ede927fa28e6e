#pragma once

#include "certmdp/core/equations/bellman.hpp"

namespace certmdp {

/// Policy iteration, until the residual is as small as `bits` allow, or stops falling.
Balls guess_values(const Bellman& equation, const RowOperator& rows, long bits);

/// By pair, 1 for the action of each state that looks best under `values`, and exactly 0 for the others.
Balls guess_best_actions(const Bellman& equation, const RowOperator& rows, const Balls& values);

}  // namespace certmdp
