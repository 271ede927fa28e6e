#include "certmdp/core/solve/elimination.hpp"

#include <algorithm>
#include <queue>

#include "certmdp/support/invariant.hpp"
#include "certmdp/support/progress.hpp"

namespace certmdp {

Elimination::Elimination(const Chain& chain, const Ball& discount_rate, EliminationOrder order, Arithmetic arithmetic)
    : order_(std::move(order)), arithmetic_(arithmetic), lower_(order_.size()), upper_(order_.size()) {
  constexpr std::size_t kLongEnoughToShow = 500;
  const std::size_t count = order_.size();
  invariant(count == chain.state_count(), "an elimination order is a permutation of the states");
  std::vector<std::size_t> position(count, count);
  for (const std::size_t row : indices(count)) {
    invariant(order_[row] < count && position[order_[row]] == count,
              "an elimination order is a permutation of the states");
    position[order_[row]] = row;
  }
  Balls work(count);
  Balls leaks;  // What is left of each row's sum: the discounting that it has taken on.
  std::vector<std::size_t> touched_by(count, count);
  std::priority_queue<std::size_t, std::vector<std::size_t>, std::greater<>> columns;
  for (const std::size_t row : indices(count)) {
    const auto entry_at = [&](std::size_t column) -> Ball& {
      if (touched_by[column] != row) {
        touched_by[column] = row;
        work[column] = 0;
        columns.push(column);
      }
      return work[column];
    };
    for (const std::size_t edge : chain.edges(order_[row])) {
      entry_at(position[chain.targets[edge]]) = kept(chain.rates[edge]);
    }
    Ball leak = discount_rate;
    while (!columns.empty() && columns.top() < row) {
      const std::size_t column = columns.top();
      columns.pop();
      Ball factor = kept(work[column] / pivots_[column]);
      leak.add_product(factor, leaks[column]);
      for (const Entry& entry : upper_[column]) {
        if (entry.column != row) {
          entry_at(entry.column).add_product(factor, entry.value);
        }
      }
      lower_[row].push_back({column, std::move(factor)});
    }
    leaks.push_back(kept(leak));
    for (; !columns.empty(); columns.pop()) {
      leak += work[columns.top()];
      upper_[row].push_back({columns.top(), kept(std::move(work[columns.top()]))});
    }
    pivots_.push_back(kept(std::move(leak)));
    if (count >= kLongEnoughToShow) {
      show_progress("eliminating state", row, count);
    }
  }
}

Ball Elimination::kept(Ball value) const {
  return arithmetic_ == Arithmetic::midpoints ? value.midpoint() : std::move(value);
}

Balls Elimination::solve_left(const Balls& b) const {
  invariant(b.size() == order_.size(), "a right side has an entry for each state");
  Balls work(b.size());
  for (const std::size_t row : indices(b.size())) {
    work[row] = kept((work[row] + b[order_[row]]) / pivots_[row]);
    for (const Entry& entry : upper_[row]) {
      work[entry.column].add_product(work[row], entry.value);
    }
  }
  Balls x(b.size());
  for (std::size_t row = b.size(); row-- > 0;) {
    x[order_[row]] = kept(std::move(work[row]));
    for (const Entry& entry : lower_[row]) {
      work[entry.column].add_product(x[order_[row]], entry.value);
    }
  }
  return x;
}

Balls Elimination::solve_right(const Balls& b) const {
  invariant(b.size() == order_.size(), "a right side has an entry for each state");
  Balls v = b;
  const auto gathered = [&](std::size_t row, const std::vector<Entry>& entries) {
    Ball total = v[order_[row]];
    for (const Entry& entry : entries) {
      total.add_product(entry.value, v[order_[entry.column]]);
    }
    return total;
  };
  for (const std::size_t row : indices(b.size())) {
    v[order_[row]] = kept(gathered(row, lower_[row]));
  }
  for (std::size_t row = b.size(); row-- > 0;) {
    v[order_[row]] = kept(gathered(row, upper_[row]) / pivots_[row]);
  }
  return v;
}

bool solves_exactly(const Chain& chain, Precision precision) {
  // The rationals grow with the number of states, and the cost with its fifth power for a dense chain.
  const bool affordable = chain.state_count() * chain.targets.size() <= 100'000;
  if (precision.exactness == Exactness::off || (precision.exactness == Exactness::affordable && !affordable)) {
    return false;
  }
  return std::ranges::all_of(chain.rates, [](const Ball& rate) { return rate.rational().has_value(); });
}

}  // namespace certmdp
