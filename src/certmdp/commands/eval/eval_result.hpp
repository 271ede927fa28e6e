#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "certmdp/core/theory/quantities.hpp"
#include "certmdp/formats/results/result_head.hpp"
#include "certmdp/formats/results/saved_interval.hpp"

namespace certmdp {

/// A quantity's enclosures.
struct QuantityTable {
  Shape shape = Shape::scalar;
  /// The states and the actions, or 1 for an index that the quantity lacks.
  std::size_t rows = 1;
  std::size_t columns = 1;
  /// By `place`. Undefined entries and unavailable actions take no room.
  std::map<std::size_t, SavedInterval> entries;

  [[nodiscard]] std::size_t place(std::size_t row, std::size_t column) const { return row * columns + column; }
};

struct EvalResult {
  ModelHead head;
  long digits = 0;
  /// Both are empty if every quantity is a scalar.
  std::vector<std::string> states;
  std::vector<std::string> actions;
  std::vector<Named<QuantityTable>> quantities;
  /// With the reasons.
  std::vector<Named<std::string>> skipped;
};

/// Writing empties the tables as it goes, so that a large result is never in memory twice.
void map_json(const JsonSlot& json, EvalResult& result);

}  // namespace certmdp
