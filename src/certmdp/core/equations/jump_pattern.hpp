#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "certmdp/support/indices.hpp"

namespace certmdp {

/// Which state jumps to which, without the rates. A state's targets rise and omit the state.
struct JumpPattern {
  /// By state, and then the number of jumps.
  std::span<const std::size_t> first;
  std::span<const std::uint32_t> targets;

  [[nodiscard]] std::size_t state_count() const { return first.size() - 1; }
  [[nodiscard]] auto edges(std::size_t state) const { return indices(first[state], first[state + 1]); }
};

}  // namespace certmdp
