#pragma once

#include <optional>

#include "certmdp/core/equations/balance.hpp"
#include "certmdp/core/equations/bellman.hpp"

// From a guess to an enclosure. Only the midpoints of a guess are read, and a bad one gives a wide enclosure or none.
namespace certmdp {

/// Around x, with radii in proportion to y. That takes a y with y(rI − Q) > 0.
std::optional<Balls> enclose_solution(const Balance& equation, Balls x, Balls y);

/// Around the values, with one radius for all.
std::optional<Balls> enclose_solution(const Bellman& equation, const RowOperator& rows, Balls values);

}  // namespace certmdp
