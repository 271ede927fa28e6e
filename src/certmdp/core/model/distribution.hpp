#pragma once

#include <span>

#include "certmdp/core/numeric/rational.hpp"

namespace certmdp {

/// Whether `value` is within the relative allowance of 1e-5 that files get for their rounding.
bool within_rounding(const Rational& value, const Rational& target);

/// Divides non-negative weights by their sum, which must be positive.
void normalize(std::span<Rational> weights);

/// A policy may also be off by what rounding its entries to two or more decimals explains.
enum class Rounding { slight, few_decimals };

/// Normalizes probabilities whose sum is within the allowance of 1, and says whether that changed them.
/// Refuses any other sum.
bool normalize_rounded(std::span<Rational> probabilities, Rounding allowed = Rounding::slight);

}  // namespace certmdp
