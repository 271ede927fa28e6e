#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "certmdp/core/numeric/ball.hpp"

namespace certmdp {

enum class Operation : std::uint8_t { constant, variable, add, subtract, multiply, divide, power, min, max, exp, log };

/// The operation on balls. `right` is ignored by exp and log.
Ball apply(Operation operation, const Ball& left, const Ball& right);

/// What an operand may be, as far as a domain asks.
enum class Trait : std::uint8_t { any, zero, negative, fractional };

/// An operation is undefined where its operands have both traits of one of its gaps, and nowhere else.
struct DomainGap {
  Trait left;
  Trait right;
  std::string_view name;
  /// With {0} and {1} for the operands.
  std::string_view message;
};

/// The one statement of every domain, for each kind of number.
std::span<const DomainGap> gaps_of(Operation operation);

}  // namespace certmdp
