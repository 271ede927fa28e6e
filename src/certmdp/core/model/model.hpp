#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "certmdp/core/numeric/number_pool.hpp"

namespace certmdp {

struct Jump {
  std::uint32_t target = 0;
  NumberId rate = NumberPool::kZero;

  bool operator==(const Jump&) const = default;
};

/// The rates and rewards of a CTMDP, by pair. A pair's jumps have positive rates, rising targets and no loop.
struct Model {
  std::vector<std::size_t> first_jump{0};
  std::vector<Jump> jumps;
  /// Empty for a model that came without rewards.
  std::vector<NumberId> rewards;

  /// Appends the next pair of `state`. Repeated targets add up; loops and zero rates drop out.
  /// No rate may be negative. `row` is left in no particular order.
  void add_jumps(std::size_t state, std::vector<Jump>& row, NumberPool& numbers);

  void add_to_rewards(NumberId shift, NumberPool& numbers);

  [[nodiscard]] std::span<const Jump> jumps_of(std::size_t pair) const {
    return std::span(jumps).subspan(first_jump[pair], first_jump[pair + 1] - first_jump[pair]);
  }

  bool operator==(const Model&) const = default;
};

/// Calls `visit(target, rate, other_rate)` for each target of either row, with kZero for a missing jump.
template <typename Visit>
void for_each_target(std::span<const Jump> row, std::span<const Jump> other, Visit visit) {
  auto a = row.begin();
  auto b = other.begin();
  while (a != row.end() || b != other.end()) {
    const bool in_row = a != row.end() && (b == other.end() || a->target <= b->target);
    const bool in_other = b != other.end() && (a == row.end() || b->target <= a->target);
    const std::size_t target = in_row ? a->target : b->target;
    visit(target, in_row ? (a++)->rate : NumberPool::kZero, in_other ? (b++)->rate : NumberPool::kZero);
  }
}

}  // namespace certmdp
