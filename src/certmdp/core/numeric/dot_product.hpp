#pragma once

#include <utility>
#include <vector>

#include "certmdp/core/numeric/ball.hpp"

namespace certmdp {

/// A sum of products that is rounded once, which is several times faster than adding them one by one.
/// It refers to its factors until `take` is called.
class DotProduct {
 public:
  DotProduct() { factors_.reserve(8); }

  void add(const Ball& left, const Ball& right) { factors_.emplace_back(&left, &right); }

  /// The sum. The object is then empty again.
  Ball take();

 private:
  std::vector<std::pair<const Ball*, const Ball*>> factors_;
};

}  // namespace certmdp
