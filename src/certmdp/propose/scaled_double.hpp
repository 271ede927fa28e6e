#pragma once

#include <vector>

namespace certmdp {

/// mantissa × 2^exponent, with an exponent far beyond a double's own.
struct ScaledDouble {
  double mantissa = 0;
  long exponent = 0;
};
using ScaledDoubles = std::vector<ScaledDouble>;

}  // namespace certmdp
