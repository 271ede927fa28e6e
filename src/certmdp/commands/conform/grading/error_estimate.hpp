#pragma once

#include <cmath>
#include <limits>
#include <map>
#include <string_view>
#include <vector>

namespace certmdp {

inline constexpr double kUnbounded = std::numeric_limits<double>::infinity();

/// A value, and a first-order bound on the error with which floating-point code computes it: a running error
/// analysis. It sets tolerances and recognizes mistakes. The value that a reply is compared with is never this one.
struct ErrorEstimate {
  double value = 0;
  /// In multiples of `Accuracy::unit()`.
  double error = 0;
};

/// By quantity, in the order of `Entries`. An undefined entry has the value NaN.
using ErrorEstimates = std::map<std::string_view, std::vector<ErrorEstimate>>;

/// A product in which 0 times anything is 0.
inline double weighted(double weight, double x) { return weight == 0 || x == 0 ? 0 : weight * x; }

inline ErrorEstimate operator+(ErrorEstimate a, ErrorEstimate b) {
  return {a.value + b.value, a.error + b.error + std::abs(a.value) + std::abs(b.value)};
}
inline ErrorEstimate operator-(ErrorEstimate a, ErrorEstimate b) { return a + ErrorEstimate{-b.value, b.error}; }

inline ErrorEstimate operator*(ErrorEstimate a, ErrorEstimate b) {
  const double product = weighted(a.value, b.value);
  return {product, weighted(std::abs(a.value), b.error) + weighted(std::abs(b.value), a.error) + std::abs(product)};
}

/// By an input, which is exact.
inline ErrorEstimate operator/(ErrorEstimate a, double divisor) { return a * ErrorEstimate{1 / divisor}; }

}  // namespace certmdp
