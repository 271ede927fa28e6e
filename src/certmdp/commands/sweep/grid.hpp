#pragma once

#include <string>
#include <vector>

#include "certmdp/core/numeric/bounded.hpp"
#include "certmdp/language/family/family.hpp"

namespace certmdp {

/// The cells of a sweep: every combination of the axes' values, with the last axis changing fastest.
class ParameterGrid {
 public:
  struct Axis {
    std::string name;
    std::vector<Rational> values;
    std::vector<Bounded> bounded_values = {};
  };

  /// From "name=from:to:count" or "name=value". `rows_per_cell` counts towards the limit on the grid's size.
  ParameterGrid(const Family& family, const std::vector<std::string>& ranges, std::size_t rows_per_cell);

  [[nodiscard]] const std::vector<Axis>& axes() const { return axes_; }
  [[nodiscard]] std::size_t cell_count() const { return cell_count_; }
  /// The index of the cell's value on an axis.
  [[nodiscard]] std::size_t position(std::size_t cell, std::size_t axis) const {
    return cell / strides_[axis] % axes_[axis].values.size();
  }
  [[nodiscard]] const Rational& value(std::size_t cell, std::size_t axis) const {
    return axes_[axis].values[position(cell, axis)];
  }
  /// By axis.
  [[nodiscard]] std::vector<Bounded> bounded_values(std::size_t cell) const;
  /// "alpha=-1, beta=10"
  [[nodiscard]] std::string describe(std::size_t cell) const;

 private:
  std::vector<Axis> axes_;
  std::vector<std::size_t> strides_;
  std::size_t cell_count_ = 1;
};

/// Exact if a decimal can be, and otherwise to 17 digits, so that any reader of CSV takes it as a number.
std::string grid_text(const Rational& value);

/// Refuses a grid that is beyond the limit. It needs no family, and so can come before the baseline is built.
void require_grid_size(const std::vector<std::string>& ranges, std::size_t rows_per_cell);

}  // namespace certmdp
