#include <cmath>

#include "certmdp/certmdp.hpp"
#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/numeric/verdict.hpp"
#include "certmdp/support/float_environment.hpp"

namespace certmdp {
namespace {

/// The nearest double on that side of the decimal. `side` is −1 or 1.
double double_beside(const std::string& decimal, int side) {
  if (decimal == "inf" || decimal == "-inf") {
    return decimal == "inf" ? HUGE_VAL : -HUGE_VAL;
  }
  const DefaultFloatEnvironment environment;
  const Ball end = from_decimal({decimal, decimal});
  const double nearest = end.approximate();
  const bool is_beside = std::isinf(nearest)
                             ? nearest * side > 0
                             : at_least(side * Ball::from_double(nearest, 64), side * end) == Verdict::holds;
  return is_beside ? nearest : std::nextafter(nearest, side * HUGE_VAL);
}

}  // namespace

double Enclosure::lower() const { return double_beside(lo, -1); }
double Enclosure::upper() const { return double_beside(hi, 1); }

}  // namespace certmdp
