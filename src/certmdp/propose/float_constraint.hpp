#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "certmdp/propose/scaled_double.hpp"

namespace certmdp {

/// Σ weight × soft maximum of a group, plus τ·log_mass, in doubles. It serves plots, and says where to look for a root.
class FloatConstraint {
 public:
  explicit FloatConstraint(double log_mass) : log_mass_(log_mass) {}

  /// Adds a finite value to the group that is open.
  void add_term(ScaledDouble weight, double value);
  void close_group(double weight);

  struct Point {
    double value;
    double slope;
  };
  /// For τ > 0.
  [[nodiscard]] Point at(double tau) const;

  /// The τ at which it falls to `level`, if doubles can find it.
  [[nodiscard]] std::optional<double> root(double level) const;

 private:
  double log_mass_;
  std::vector<double> group_weights_;
  std::vector<std::size_t> first_term_{0};
  /// As logarithms, since an occupancy may be far below the range of doubles.
  std::vector<double> log_weights_;
  std::vector<double> values_;
};

}  // namespace certmdp
