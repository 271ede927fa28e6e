#include "certmdp/commands/simulate/student.hpp"

#include <boost/math/distributions/students_t.hpp>

namespace certmdp {

double student_quantile(double degrees_of_freedom, double probability) {
  return quantile(boost::math::students_t(degrees_of_freedom), probability);
}

double student_upper_tail(double degrees_of_freedom, double t) {
  using Policy = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
  const boost::math::students_t_distribution<double, Policy> student(degrees_of_freedom);
  return cdf(complement(student, t));
}

}  // namespace certmdp
