#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "certmdp/core/numeric/lanes.hpp"
#include "certmdp/formats/load/arguments.hpp"
#include "certmdp/language/family/family.hpp"

namespace certmdp {

/// Evenly spaced values of a parameter, with both ends. The count is 1 only if those are equal.
struct GridRange {
  std::string name;
  Rational from;
  Rational to;
  long count;
  /// For messages.
  std::string place = {};
};

/// From each --vary name=from:to:count or name=value. `rows_per_cell` counts towards the limit on the grid's size.
std::vector<GridRange> read_grid(const Arguments& typed, std::size_t rows_per_cell);

/// The cells of a sweep: every combination of the axes' values, with the last axis changing fastest.
class ParameterGrid {
 public:
  struct Axis {
    std::string name;
    std::vector<Rational> values;
    std::vector<Bounded> bounded_values = {};
  };

  ParameterGrid(const Family& family, const std::vector<GridRange>& ranges);

  [[nodiscard]] const std::vector<Axis>& axes() const { return axes_; }
  [[nodiscard]] std::size_t cell_count() const { return cell_count_; }
  /// The index of the cell's value on an axis.
  [[nodiscard]] std::size_t position(std::size_t cell, std::size_t axis) const {
    return cell / strides_[axis] % axes_[axis].values.size();
  }
  [[nodiscard]] const Rational& value(std::size_t cell, std::size_t axis) const {
    return axes_[axis].values[position(cell, axis)];
  }
  /// By axis, with a cell in each lane. The last cell fills the lanes that are left.
  [[nodiscard]] std::vector<Lanes> in_lanes(std::span<const std::size_t> cells) const;
  /// "alpha=-1, beta=10"
  [[nodiscard]] std::string describe(std::size_t cell) const;

 private:
  std::vector<Axis> axes_;
  std::vector<std::size_t> strides_;
  std::size_t cell_count_ = 1;
};

/// Runs `work` on all threads, for as many cells at a time as the filter has lanes, or fewer if a thread would be idle.
void for_each_batch(std::span<const std::size_t> cells, const std::function<void(std::span<const std::size_t>)>& work);

/// Exact if a decimal can be, and otherwise to 17 digits, so that any reader of CSV takes it as a number.
std::string grid_text(const Rational& value);

}  // namespace certmdp
