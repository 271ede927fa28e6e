#pragma once

#include "certmdp/render/document.hpp"

namespace certmdp {

/// A constraint against τ, between its two limits.
void add_limit_illustration(Document& document);

/// Example 3.7: the discrete-time constraint against N, beside the continuous-time one.
void add_discrete_time_illustration(Document& document);

/// The chain 0⇄1⇄2 with every rate 1, started in 0; the perturbed model has 0→1 at rate 2 and 1→2 at rate 4.
inline constexpr std::string_view kThreeStateChain = R"({
  "discount_rate": 1, "tau": 1, "initial": 0, "rewards": [[1], [1], [1]],
  "rates": [[[0, 1, 0]], [[1, 0, 1]], [[0, 1, 0]]],
  "perturbed": {"rates": [[[0, 2, 0]], [[1, 0, 4]], [[0, 1, 0]]]}})";

}  // namespace certmdp
