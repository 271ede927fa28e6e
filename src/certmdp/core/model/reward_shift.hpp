#pragma once

#include <variant>

#include "certmdp/core/numeric/number_pool.hpp"

namespace certmdp {

/// Asks for the `automatic_shift` of the least reward.
struct AutomaticShift {};
using RewardShift = std::variant<AutomaticShift, Rational>;

/// A reward, as closely as `automatic_shift` needs it: with its sign and, if it is negative, with its decimals.
/// `variables` are as in `NumberPool::enclose`.
Ball enclose_for_shift(const NumberPool& numbers, NumberId reward, std::span<const Rational> variables = {});

}  // namespace certmdp
