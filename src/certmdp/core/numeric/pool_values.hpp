#pragma once

#include <functional>
#include <string>

#include "certmdp/core/numeric/number_pool.hpp"

// Questions about one number of a pool. Cancellation can leave `NumberPool::rough` with no digit at all, so each of
// these raises the precision until the enclosure answers it.
namespace certmdp {

/// Enough for a number of the largest size that a model may have, with its decimals.
inline constexpr long kPoolCapBits = 1L << 16;

/// The first enclosure that `suffices`, or else the one at `kPoolCapBits`. `variables` are as in `NumberPool::enclose`.
Ball enclose_until(const NumberPool& numbers, NumberId id, const std::function<bool(const Ball&)>& suffices,
                   std::span<const Rational> variables = {});

/// With `digits` digits, unless the cap comes first.
Ball enclose_to_digits(const NumberPool& numbers, NumberId id, long digits);

/// For messages and labels.
std::string number_text(const NumberPool& numbers, NumberId id, long digits = 6);

/// Refuses a number that is not shown to be within the limit on a model's rates and rewards.
void require_within_limit(const NumberPool& numbers, NumberId id);

/// Exact. Refuses a number beyond that limit, and one that cannot be told from a whole number.
Integer floor_of(NumberPool& numbers, NumberId id);

/// Nothing if the number is certainly not whole. Refuses what `floor_of` does.
std::optional<Integer> whole_value(NumberPool& numbers, NumberId id);

}  // namespace certmdp
