#pragma once

#include <functional>
#include <span>

#include "certmdp/core/model/case.hpp"

namespace certmdp {

/// False only if the numbers certainly do not sum to 1.
using MaySumToOne = std::function<bool(std::span<const NumberId>)>;

/// Checks the invariants of a case in one pass. The readers have refused bad input, so a broken one is a bug.
void check_case(const Case& problem, const MaySumToOne& may_sum_to_one);

/// The part of `check_case` that concerns one model.
void check_model(const Model& model, const Layout& layout, const NumberPool& numbers);

}  // namespace certmdp
