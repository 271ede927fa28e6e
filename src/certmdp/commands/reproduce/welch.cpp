#include "certmdp/commands/reproduce/welch.hpp"

#include <boost/math/distributions/students_t.hpp>
#include <cmath>

namespace certmdp {

WelchTest welch_test(double t, double degrees_of_freedom) {
  using Policy = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
  const boost::math::students_t_distribution<double, Policy> student(degrees_of_freedom);
  return {t, degrees_of_freedom, cdf(complement(student, t)), std::erfc(t / std::sqrt(2.0)) / 2};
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
