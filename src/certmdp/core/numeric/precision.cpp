#include "certmdp/core/numeric/precision.hpp"

#include <algorithm>

namespace certmdp {

std::vector<Precision> precision_ladder(long first_bits, long cap_bits, Exactness exactness, long least_exact_bits) {
  std::vector<Precision> ladder;
  bool exact_step = false;
  for (long bits = std::min(first_bits, cap_bits);; bits = std::min(2 * bits, cap_bits)) {
    ladder.push_back({bits, Exactness::off});
    exact_step = exact_step && bits >= least_exact_bits;
    if (exactness != Exactness::off && (exact_step || bits == cap_bits)) {
      ladder.push_back({bits, exactness});
    }
    if (bits == cap_bits) {
      return ladder;
    }
    exact_step = !exact_step;
  }
}

long bits_for_digits(long digits) {
  constexpr long kGuardBits = 48;
  return digits * 3322 / 1000 + kGuardBits;
}

}  // namespace certmdp
