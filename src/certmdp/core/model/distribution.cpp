#include "certmdp/core/model/distribution.hpp"

#include <numeric>

#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {

bool within_rounding(const Rational& value, const Rational& target) {
  return abs(value - target) * 100'000 <= abs(target);
}

void normalize(std::span<Rational> weights) {
  const Rational total = std::accumulate(weights.begin(), weights.end(), Rational(0));
  for (Rational& weight : weights) {
    weight /= total;
  }
}

bool normalize_rounded(std::span<Rational> probabilities) {
  const Rational total = std::accumulate(probabilities.begin(), probabilities.end(), Rational(0));
  if (total == 1) {
    return false;
  }
  if (!within_rounding(total, 1)) {
    refuse("the sum is {}: probabilities must sum to 1, within 1e-5", excerpt(to_string(total)));
  }
  normalize(probabilities);
  return true;
}

}  // namespace certmdp
