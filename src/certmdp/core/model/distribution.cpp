#include "certmdp/core/model/distribution.hpp"

#include <algorithm>
#include <numeric>

#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

/// Half a unit of the last decimal for each entry, and at most 0.05.
Rational coarse_allowance(std::span<const Rational> probabilities) {
  for (long units = 100; units <= 100'000'000; units *= 10) {
    if (std::ranges::all_of(probabilities, [&](const Rational& each) { return is_whole(each * units); })) {
      return std::min(Rational(probabilities.size()) / (2 * units), Rational(1, 20));
    }
  }
  return 0;
}

}  // namespace

bool within_rounding(const Rational& value, const Rational& target) {
  return abs(value - target) * 100'000 <= abs(target);
}

void normalize(std::span<Rational> weights) {
  const Rational total = std::accumulate(weights.begin(), weights.end(), Rational(0));
  for (Rational& weight : weights) {
    weight /= total;
  }
}

bool normalize_rounded(std::span<Rational> probabilities, Rounding allowed) {
  const Rational total = std::accumulate(probabilities.begin(), probabilities.end(), Rational(0));
  if (total == 1) {
    return false;
  }
  const bool may_be_coarse = allowed == Rounding::few_decimals;
  if (!within_rounding(total, 1) && !(may_be_coarse && abs(total - 1) < coarse_allowance(probabilities))) {
    refuse("the sum is {}: probabilities must sum to 1, within 1e-5{}", excerpt(to_string(total)),
           may_be_coarse ? " or the rounding of their decimals" : "");
  }
  normalize(probabilities);
  return true;
}

}  // namespace certmdp
