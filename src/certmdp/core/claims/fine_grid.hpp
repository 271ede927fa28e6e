#pragma once

#include "certmdp/core/claims/claim.hpp"

namespace certmdp {

/// The least power of two that is certainly above `bound`, as a number of steps.
Integer steps_above(const Ball& bound);

/// The largest exit rate Λ of the two π-mixed chains.
Ball fastest_exit(const Evaluation& evaluation);

/// C = Λ + Λ²/(2 min λ), for chains with some jump. Uniformization gives λΔ·exp(−ΛΔ) ≤ p(t|s) ≤ λΔ + (ΛΔ)²/2 and
/// exp(−ΛΔ) ≤ p(s|s) ≤ 1, so the logarithm of a ratio p/p̃ or p/(λΔ) is within CΔ of its limit.
Ball expansion_constant(const Evaluation& evaluation);

/// Assumes that the model is small enough for dense kernels at very many steps.
bool assume_few_states(const Evaluation& evaluation, Conditions& conditions);

}  // namespace certmdp
