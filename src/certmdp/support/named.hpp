#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace certmdp {

/// An entry of a short table that keeps its order.
template <typename Value>
struct Named {
  std::string name;
  Value value;
};

/// Null if no entry has the name.
template <typename Value>
const Value* find_named(const std::vector<Named<Value>>& table, std::string_view name) {
  const auto found = std::ranges::find(table, name, &Named<Value>::name);
  return found == table.end() ? nullptr : &found->value;
}

}  // namespace certmdp
