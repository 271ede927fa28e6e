#include "certmdp/commands/reproduce/welch.hpp"

#include <cmath>

#include "certmdp/commands/simulate/student.hpp"

namespace certmdp {

WelchTest welch_test(double t, double degrees_of_freedom) {
  return {t, degrees_of_freedom, student_upper_tail(degrees_of_freedom, t), std::erfc(t / std::sqrt(2.0)) / 2};
}

WelchTest welch_test(const SampleMean& larger, const SampleMean& smaller) {
  const double spread = std::hypot(larger.standard_error, smaller.standard_error);
  const double gap = larger.mean - smaller.mean;
  if (!(spread > 0)) {
    return {gap == 0 ? 0 : gap * HUGE_VAL, larger.size + smaller.size - 2, gap > 0 ? 0.0 : 1.0, gap > 0 ? 0.0 : 1.0};
  }
  const auto share = [&](const SampleMean& sample) {
    return std::pow(sample.standard_error / spread, 4) / (sample.size - 1);
  };
  return welch_test(gap / spread, 1 / (share(larger) + share(smaller)));
}

}  // namespace certmdp
