#include "certmdp/commands/simulate/student.hpp"

#include <boost/math/distributions/students_t.hpp>

namespace certmdp {
namespace {

// By default Boost would work in long doubles, which are slow to run and to compile.
using InDoubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
using Student = boost::math::students_t_distribution<double, InDoubles>;

}  // namespace

double student_quantile(double degrees_of_freedom, double probability) {
  return quantile(Student(degrees_of_freedom), probability);
}

double student_upper_tail(double degrees_of_freedom, double t) {
  return cdf(complement(Student(degrees_of_freedom), t));
}

}  // namespace certmdp
