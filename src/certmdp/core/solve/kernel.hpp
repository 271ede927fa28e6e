#pragma once

#include <vector>

#include "certmdp/core/equations/chain.hpp"

namespace certmdp {

/// A dense matrix of transition probabilities, by rows.
using Kernel = std::vector<Balls>;

/// exp(Q·time), each entry to its own relative accuracy, with exact zeros where there is no path.
Kernel transition_kernel(const Chain& chain, const Ball& time);

Kernel squared(const Kernel& kernel);
Balls times(const Kernel& kernel, const Balls& column);

/// Σ for i = 0 to count − 1 of kernelⁱ·column, in about log2(count) squarings.
Balls power_sum(Kernel kernel, Balls column, Integer count);

}  // namespace certmdp
