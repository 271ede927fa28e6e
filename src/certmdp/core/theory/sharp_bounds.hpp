#pragma once

#include <cstddef>

#include "certmdp/core/theory/evaluation.hpp"

namespace certmdp {

// How tight Theorems 3.2 and 3.6 are. The rewards must be positive.

/// (R·(μ/π)^k)^(1/(1+k)), for a pair that π takes.
Ball holder_term(const Evaluation& evaluation, std::size_t pair, const Ball& k);

/// H_k(s) = Σ (πR)^(1/(1+k))·μ^(k/(1+k)), for k ≥ 0.
Ball holder_sum(const Evaluation& evaluation, std::size_t state, const Ball& k);

/// (Σ d H_τ)^(1+τ)·exp(−ε)/r: the infimum of the perturbed value over the global set.
Ball sharp_global_bound(const Evaluation& evaluation, const Ball& tau, const Ball& epsilon);

/// exp((1+k) Σ d log H_k − ε/r)/r with k = τ/r: the infimum over the local set's models that keep the rates.
/// It is not a guarantee, since a model with other rates may be worth less.
Ball local_bound_ceiling(const Evaluation& evaluation, const Ball& tau, const Ball& epsilon);

}  // namespace certmdp
