#pragma once

namespace certmdp {

// Student's t distribution. Boost's is slow to compile, so one file includes it.

double student_quantile(double degrees_of_freedom, double probability);
/// The probability of a value above `t`.
double student_upper_tail(double degrees_of_freedom, double t);

}  // namespace certmdp
