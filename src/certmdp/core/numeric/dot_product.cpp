#include "certmdp/core/numeric/dot_product.hpp"

#include <algorithm>

#include "certmdp/core/numeric/arb_access.hpp"

namespace certmdp {

Ball DotProduct::take() {
  constexpr std::size_t kWorthGathering = 3;
  const auto is_plain = [](const Ball* ball) { return !ball->has_form() && ball->is_finite(); };
  Ball total;
  if (factors_.size() >= kWorthGathering &&
      std::ranges::all_of(factors_, [&](const auto& pair) { return is_plain(pair.first) && is_plain(pair.second); })) {
    // Arb wants its operands in one array. These copies are shallow and only read, so they are never cleared.
    thread_local std::vector<arb_struct> gathered;
    gathered.resize(std::max(gathered.size(), 2 * factors_.size()));
    arb_struct* next = gathered.data();
    long bits = total.bits();
    for (const auto& [left, right] : factors_) {
      *next++ = *raw(*left);
      *next++ = *raw(*right);
      bits = std::max({bits, left->bits(), right->bits()});
    }
    total = ArbAccess::zero(bits);
    arb_dot(raw(total), nullptr, 0, gathered.data(), 2, gathered.data() + 1, 2, static_cast<slong>(factors_.size()),
            bits);
  } else {
    for (const auto& [left, right] : factors_) {
      total.add_product(*left, *right);
    }
  }
  factors_.clear();
  return total;
}

}  // namespace certmdp
