#include "certmdp/core/model/reward_shift.hpp"

#include <algorithm>

#include "certmdp/core/model/case.hpp"
#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/numeric/pool_values.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {
namespace {

/// About 26 decimals: a shift is at least 1e-5, so its 15 digits end at the 19th.
bool has_decimals_for_shift(const Ball& reward) { return reward.radius().magnitude() < -88; }

}  // namespace

Ball enclose_for_shift(const NumberPool& numbers, NumberId reward, std::span<const Rational> variables) {
  constexpr long kDigits = 20;
  const auto suffices = [](const Ball& ball) {
    return has_digits(ball, kDigits) && (ball.is_positive() || has_decimals_for_shift(ball));
  };
  const Ball ball = enclose_until(numbers, reward, suffices, variables);
  return ball.at(Precision{ball.bits()});
}

Ball least_reward(const NumberPool& numbers, const std::vector<NumberId>& rewards) {
  std::vector<bool> seen(numbers.size());
  Balls distinct;
  for (const NumberId reward : rewards) {
    if (!seen[reward]) {
      seen[reward] = true;
      distinct.push_back(enclose_for_shift(numbers, reward));
    }
  }
  return minimum(distinct);
}

Ball least_reward(const Case& problem) {
  std::vector<NumberId> both = problem.baseline->rewards;
  both.insert(both.end(), problem.perturbed->rewards.begin(), problem.perturbed->rewards.end());
  return least_reward(*problem.numbers, both);
}

Rational automatic_shift(const Ball& least) {
  if (least.is_positive()) {
    return 0;
  }
  if (!has_decimals_for_shift(least)) {
    refuse("the least reward is unknown even at {} bits, and so is the shift that it needs: simplify its formula",
           kPoolCapBits);
  }
  // Keep ten decimals at least, or rounding could eat the margin under a very negative reward.
  const long digits = std::max(15L, 11 + std::max(least.magnitude(), 0L) * 31 / 100);
  const Precision precision{std::max(Precision{}.bits, bits_for_digits(digits))};
  return rounded(Ball(power(10, -5), precision) - least.at(precision), digits);
}

}  // namespace certmdp
