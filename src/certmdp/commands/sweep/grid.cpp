#include "certmdp/commands/sweep/grid.hpp"

#include <algorithm>

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/indices.hpp"
#include "certmdp/support/limits.hpp"
#include "certmdp/support/parallel.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

GridRange parse_range(const Arguments::NamedValue& range, std::size_t room) {
  const std::vector<std::string> parts = split(range.value, ':');
  if (parts.size() != 1 && parts.size() != 3) {
    refuse("a range is written from:to:count, such as 0.5:2:16");
  }
  const Rational from = parse_rational(parts[0]);
  const Rational to = parts.size() == 1 ? from : parse_rational(parts[1]);
  const Rational count = parts.size() == 1 ? 1 : parse_rational(parts[2]);
  if (count > room) {
    refuse("the grid's cells times the values of τ are beyond the limit of {}", limits::kGridCells);
  }
  if (count < 1 || !is_whole(count) || (count == 1) != (from == to)) {
    refuse("the count must be a whole number: 1 if the two ends are equal, and at least 2 otherwise");
  }
  return {range.name, from, to, numerator(count).convert_to<long>(), range.place};
}

std::vector<Rational> range_values(const GridRange& range) {
  std::vector<Rational> values{range.from};
  for (long index = 1; index < range.count; ++index) {
    values.push_back(range.from + (range.to - range.from) * index / (range.count - 1));
  }
  return values;
}

}  // namespace

std::vector<GridRange> read_grid(const Arguments& typed, std::size_t rows_per_cell) {
  std::size_t room = limits::kGridCells / rows_per_cell;
  std::vector<GridRange> ranges;
  for (const Arguments::NamedValue& range : typed.named_values("--vary")) {
    ranges.push_back(at_place(range.place, [&] { return parse_range(range, room); }));
    room /= static_cast<std::size_t>(ranges.back().count);
  }
  return ranges;
}

ParameterGrid::ParameterGrid(const Family& family, const std::vector<GridRange>& ranges) {
  if (ranges.empty()) {
    refuse("a sweep needs --vary name=from:to:count");
  }
  for (const GridRange& range : ranges) {
    at_place(range.place, [&] { family.require_parameter(range.name); });
    if (std::ranges::find(axes_, range.name, &Axis::name) != axes_.end()) {
      refuse("{}: this parameter is varied twice", range.place);
    }
    axes_.push_back({range.name, range_values(range)});
    cell_count_ *= axes_.back().values.size();
  }
  std::size_t stride = cell_count_;
  for (Axis& axis : axes_) {
    strides_.push_back(stride /= axis.values.size());
    std::ranges::transform(axis.values, std::back_inserter(axis.bounded_values), bounded_rational);
  }
}

std::vector<Lanes> ParameterGrid::in_lanes(std::span<const std::size_t> cells) const {
  std::vector<Lanes> values(axes_.size());
  for (const std::size_t axis : indices(axes_.size())) {
    for (const std::size_t lane : indices(kLanes)) {
      values[axis].set(lane, axes_[axis].bounded_values[position(cells[std::min(lane, cells.size() - 1)], axis)]);
    }
  }
  return values;
}

void for_each_batch(std::span<const std::size_t> cells, const std::function<void(std::span<const std::size_t>)>& work) {
  const std::size_t size = std::clamp<std::size_t>(cells.size() / (2 * thread_count() - 1), 1, kLanes);
  for_each_in_parallel((cells.size() + size - 1) / size, [&](std::size_t batch) {
    work(cells.subspan(batch * size, std::min(size, cells.size() - batch * size)));
  });
}

std::string ParameterGrid::describe(std::size_t cell) const {
  std::vector<std::string> parts;
  for (const std::size_t axis : indices(axes_.size())) {
    parts.push_back(axes_[axis].name + "=" + grid_text(value(cell, axis)));
  }
  return joined(parts, ", ");
}

std::string grid_text(const Rational& value) {
  const std::string exact = to_string(value);
  return exact.find('/') == std::string::npos ? exact : to_text(Ball(value, Precision{}), 17);
}

}  // namespace certmdp
