#pragma once

#include <algorithm>
#include <vector>

#include "certmdp/language/family/program.hpp"

namespace certmdp {

/// Computes each step once for each combination of the variables that it depends on. It refers to the program.
template <typename Value>
class StepMemo {
 public:
  /// No step has the value `missing`.
  StepMemo(const Program& program, Value missing) : program_(program), missing_(missing) {}

  template <typename Compute>
  Value remembered(StepId id, Compute compute) {
    // Operands are earlier steps, so `compute` moves no entry.
    if (id >= entries_.size()) {
      entries_.resize(program_.step_count(), {{}, missing_, 0});
    }
    Entry& entry = entries_[id];
    if (entry.last_move == 0 && entry.table.empty()) {
      make_table(entry, program_.combination_count(id));
    }
    if (!entry.table.empty()) {
      Value& known = entry.table[program_.combination_of(id)];
      return known == missing_ ? known = compute() : known;
    }
    if (entry.last_move != program_.moves()) {
      entry.last = compute();
      entry.last_move = program_.moves();
    }
    return entry.last;
  }

 private:
  struct Entry {
    /// By combination; empty if there are too many, and then only the last value is kept.
    std::vector<Value> table;
    Value last;
    std::uint64_t last_move;
  };

  void make_table(Entry& entry, std::size_t combinations) {
    constexpr std::size_t kLargestTable = std::size_t{1} << 20U;
    if (combinations <= std::min(kLargestTable, budget_)) {
      budget_ -= combinations;
      entry.table.assign(combinations, missing_);
    }
  }

  const Program& program_;
  Value missing_;
  std::vector<Entry> entries_;
  std::size_t budget_ = std::size_t{1} << 25U;
};

}  // namespace certmdp
