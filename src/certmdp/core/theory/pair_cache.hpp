#pragma once

#include <cstdint>
#include <unordered_map>

#include "certmdp/core/numeric/number_pool.hpp"

namespace certmdp {

/// A function of two pool numbers that is zero when they are equal, computed once for each distinct pair.
template <typename Function>
class PairCache {
 public:
  explicit PairCache(Function function) : function_(function) {}

  const Ball& operator()(NumberId first, NumberId second) {
    const auto [entry, is_new] = values_.try_emplace((std::uint64_t{first} << 32U) | second);
    if (is_new && first != second) {
      entry->second = function_(first, second);
    }
    return entry->second;
  }

 private:
  Function function_;
  std::unordered_map<std::uint64_t, Ball> values_;
};

}  // namespace certmdp
