#pragma once

#include <cstdint>
#include <functional>
#include <type_traits>
#include <utility>
#include <vector>

#include "certmdp/core/equations/jump_pattern.hpp"
#include "certmdp/support/interruption.hpp"
#include "certmdp/support/invariant.hpp"
#include "certmdp/support/progress.hpp"

namespace certmdp {

/// The order in which to eliminate the states. It decides the cost, and not the solution.
using EliminationOrder = std::vector<std::uint32_t>;

/// The jumps of a chain, and those that arise when its states are eliminated.
struct FillPattern {
  FillPattern(const JumpPattern& chain, EliminationOrder states);

  /// A state's entries follow the order: first those for earlier states, and from `split` on those for later ones.
  struct Row {
    std::size_t first = 0;
    std::size_t split = 0;
    std::size_t end = 0;
  };
  [[nodiscard]] auto earlier(std::size_t state) const { return indices(rows[state].first, rows[state].split); }
  [[nodiscard]] auto later(std::size_t state) const { return indices(rows[state].split, rows[state].end); }

  EliminationOrder order;
  std::vector<Row> rows;
  /// By entry.
  std::vector<std::uint32_t> targets;
  std::vector<std::size_t> entry_of_edge;
};

/// A = diag(leaks) − Q, factored without subtraction (Grassmann, Taksar and Heyman): each pivot is rebuilt as a sum.
/// Every entry of a solution then has its own relative accuracy, provided that the right side is non-negative.
///
/// In a `Number` that encloses, solutions are enclosures, exact for exact input. Their radii can double with each
/// state.
template <typename Number, typename Divide = std::divides<>>
class Elimination {
 public:
  using Numbers = std::vector<Number>;

  /// Makes room for any rates on these jumps.
  Elimination(const JumpPattern& chain, EliminationOrder order) : fill_(chain, std::move(order)) {}
  /// Factors rI − Q.
  Elimination(const JumpPattern& chain, EliminationOrder order, const Numbers& rates, const Number& discount_rate)
      : Elimination(chain, std::move(order)) {
    factor(rates, Numbers(chain.state_count(), discount_rate));
  }

  /// `rates` are by edge, and `leaks` by state.
  void factor(const Numbers& rates, Numbers leaks) {
    constexpr std::size_t kLongEnoughToShow = 500;
    const std::size_t count = fill_.order.size();
    invariant(rates.size() == fill_.entry_of_edge.size() && leaks.size() == count, "a chain has its rates and leaks");
    entries_.assign(fill_.targets.size(), Number{});
    for (const std::size_t edge : indices(rates.size())) {
      entries_[fill_.entry_of_edge[edge]] = rates[edge];
    }
    pivots_.resize(count);
    Numbers row(count);
    for (const std::size_t place : indices(count)) {
      eliminate_before(fill_.order[place], row, leaks);
      if (count >= kLongEnoughToShow) {
        std::is_floating_point_v<Number> ? allow_interruption() : show_progress("eliminating state", place, count);
      }
    }
  }

  /// The x with xA = b.
  [[nodiscard]] Numbers solve_left(const Numbers& b) const {
    invariant(b.size() == pivots_.size(), "a right side has an entry for each state");
    Numbers x(b.size());
    for (const std::size_t state : fill_.order) {
      x[state] = Divide{}(x[state] + b[state], pivots_[state]);
      for (const std::size_t entry : fill_.later(state)) {
        add_product(x[fill_.targets[entry]], x[state], entries_[entry]);
      }
    }
    for (std::size_t place = x.size(); place-- > 0;) {
      const std::size_t state = fill_.order[place];
      for (const std::size_t entry : fill_.earlier(state)) {
        add_product(x[fill_.targets[entry]], x[state], entries_[entry]);
      }
    }
    return x;
  }

  /// The v with Av = b, in the place of b.
  [[nodiscard]] Numbers solve_right(Numbers v) const {
    invariant(v.size() == pivots_.size(), "a right side has an entry for each state");
    const auto gathered = [&](std::size_t state, auto entries) {
      Number total = std::move(v[state]);
      for (const std::size_t entry : entries) {
        add_product(total, entries_[entry], v[fill_.targets[entry]]);
      }
      return total;
    };
    for (const std::size_t state : fill_.order) {
      v[state] = gathered(state, fill_.earlier(state));
    }
    for (std::size_t place = v.size(); place-- > 0;) {
      const std::size_t state = fill_.order[place];
      v[state] = Divide{}(gathered(state, fill_.later(state)), pivots_[state]);
    }
    return v;
  }

 private:
  static void add_product(Number& total, const Number& left, const Number& right) {
    if constexpr (requires { total.add_product(left, right); }) {
      total.add_product(left, right);
    } else {
      total += left * right;
    }
  }

  /// What jumps from `state` to an earlier one goes on as that one's jumps and leak do. `row` is scratch, by target.
  void eliminate_before(std::size_t state, Numbers& row, Numbers& leaks) {
    for (const std::size_t entry : indices(fill_.rows[state].first, fill_.rows[state].end)) {
      row[fill_.targets[entry]] = std::move(entries_[entry]);
    }
    for (const std::size_t entry : fill_.earlier(state)) {
      const std::size_t passed = fill_.targets[entry];
      Number share = Divide{}(row[passed], pivots_[passed]);
      add_product(leaks[state], share, leaks[passed]);
      for (const std::size_t onward : fill_.later(passed)) {
        if (fill_.targets[onward] != state) {  // A way back to the state itself changes nothing.
          add_product(row[fill_.targets[onward]], share, entries_[onward]);
        }
      }
      entries_[entry] = std::move(share);
    }
    pivots_[state] = leaks[state];
    for (const std::size_t entry : fill_.later(state)) {
      entries_[entry] = std::move(row[fill_.targets[entry]]);
      pivots_[state] += entries_[entry];
    }
  }

  // A = (I − earlier entries)(pivots − later entries)
  FillPattern fill_;
  Numbers entries_;
  Numbers pivots_;
};

}  // namespace certmdp
