#pragma once

#include "certmdp/core/model/case.hpp"

namespace certmdp {

/// ℓ = Σ (λ̃ − λ + λ log(λ/λ̃)) over a pair's targets, by pair. `numbers` encloses the case's pool.
Balls entropy_rates(const Case& problem, const Balls& numbers);

}  // namespace certmdp
