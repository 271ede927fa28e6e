#pragma once

#include <vector>

#include "certmdp/core/model/case.hpp"

namespace certmdp {

/// A small case in doubles, as an implementation sees it. Tables are by pair.
struct DoubleCase {
  struct Side {
    /// [pair][next state]
    std::vector<std::vector<double>> rates;
    /// [state][next state], under the policy.
    std::vector<std::vector<double>> mixed_rates;
    std::vector<double> rewards;
  };

  explicit DoubleCase(const Case& problem);

  Layout layout;
  Side baseline;
  Side perturbed;
  std::vector<double> initial;
  std::vector<double> policy;
  std::vector<double> reference;
  double r;
  double tau;
  double epsilon;
};

double total_of(const std::vector<double>& values);
double largest_size(const std::vector<double>& values);
/// The largest sum of a row of rates.
double fastest_exit(const std::vector<std::vector<double>>& rates);

}  // namespace certmdp
