#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "certmdp/core/theory/evaluations.hpp"

namespace certmdp {

/// The digits of the figures that a report gives its reader to act on.
inline constexpr long kShownDigits = 7;

/// A discounted value with the case's reward shift, and in the file's own units. Each has its own digits.
struct ShiftedValue {
  Ball shifted = Ball::unknown();
  Ball unshifted = Ball::unknown();

  /// Takes `fresh` for each part that lacks its digits, and says whether both have them then.
  bool improve(const Evaluation& evaluation, const Ball& fresh, long digits);
  /// True only when it is certain.
  [[nodiscard]] bool is_below(const ShiftedValue& other) const;
};

struct ShiftedTarget {
  ShiftedValue* value;
  std::function<Ball(const Evaluation&)> compute;
};

/// Raises the precision until each target has its digits, or the cap is reached.
void enclose_shifted(const Evaluations& evaluations, const std::vector<ShiftedTarget>& targets, long digits,
                     std::optional<long> cap_bits);

}  // namespace certmdp
