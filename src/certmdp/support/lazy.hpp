#pragma once

#include <optional>
#include <utility>

namespace certmdp {

/// A value computed on first use. Not thread-safe.
template <typename Value>
class Lazy {
 public:
  template <typename Compute>
  const Value& get(Compute&& compute) const {
    if (!value_) {
      value_.emplace(std::forward<Compute>(compute)());
    }
    return *value_;
  }

 private:
  mutable std::optional<Value> value_;
};

}  // namespace certmdp
