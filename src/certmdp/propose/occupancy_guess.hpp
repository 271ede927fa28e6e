#pragma once

#include <functional>

#include "certmdp/core/equations/balance.hpp"

namespace certmdp {

/// `factors` is elimination in floating point, and `elimination` on the midpoints of balls.
enum class OccupancyMethod { automatic, elimination, relaxation, factors };

/// Is given a solution x and a shape y for its error, and says whether they passed.
using OccupancyCheck = std::function<bool(Balls x, Balls y)>;

/// Offers the guess of one method after another, until one passes whose residual is as small as `bits` allow.
void offer_occupancies(const Balance& equation, long bits, OccupancyMethod method, const OccupancyCheck& passes);

}  // namespace certmdp
