#include "certmdp/core/numeric/operation.hpp"

#include <array>
#include <stdexcept>

namespace certmdp {
namespace {

constexpr std::array kQuotientGaps{DomainGap{Trait::any, Trait::zero, "a division by zero", "division by zero"}};

constexpr std::array kLogarithmGaps{
    DomainGap{Trait::zero, Trait::any, "the logarithm of 0", "the logarithm of {0} is undefined"},
    DomainGap{Trait::negative, Trait::any, "the logarithm of a negative number", "the logarithm of {0} is undefined"}};

/// So 0^0 is 1, and a negative number has every whole power, however its exponent is written.
constexpr std::array kPowerGaps{
    DomainGap{Trait::zero, Trait::negative, "a division by zero", "division by zero, in a negative power of 0"},
    DomainGap{Trait::negative, Trait::fractional, "a fractional power of a negative number",
              "{0} has no real power {1}"}};

}  // namespace

Ball apply(Operation operation, const Ball& left, const Ball& right) {
  switch (operation) {
    case Operation::add: return left + right;
    case Operation::subtract: return left - right;
    case Operation::multiply: return left * right;
    case Operation::divide: return left / right;
    case Operation::power: return pow(left, right);
    case Operation::min: return min(left, right);
    case Operation::max: return max(left, right);
    case Operation::exp: return exp(left);
    case Operation::log: return log(left);
    default: throw std::logic_error("a leaf is not an operation");
  }
}

std::span<const DomainGap> gaps_of(Operation operation) {
  switch (operation) {
    case Operation::divide: return kQuotientGaps;
    case Operation::log: return kLogarithmGaps;
    case Operation::power: return kPowerGaps;
    default: return {};
  }
}

}  // namespace certmdp
