#pragma once

namespace certmdp {

struct SampleMean {
  double mean = 0;
  double standard_error = 0;
  /// At least 2.
  double size = 2;
};

/// The one-sided test of whether a mean exceeds another, with unequal variances. In doubles: it is statistics.
struct WelchTest {
  double t = 0;
  /// By Welch and Satterthwaite's formula.
  double degrees_of_freedom = 0;
  double p = 1;
  /// What the normal distribution would give for the same t.
  double normal_p = 1;
};

/// Two samples without any spread give p = 0 if the first mean is larger, and 1 otherwise.
WelchTest welch_test(const SampleMean& larger, const SampleMean& smaller);

/// The p-values of a given t.
WelchTest welch_test(double t, double degrees_of_freedom);

}  // namespace certmdp
