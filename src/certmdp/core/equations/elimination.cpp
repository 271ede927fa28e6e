#include "certmdp/core/equations/elimination.hpp"

#include <algorithm>
#include <span>

namespace certmdp {

FillPattern::FillPattern(const JumpPattern& chain, EliminationOrder states)
    : order(std::move(states)), rows(order.size()), entry_of_edge(chain.targets.size()) {
  const std::size_t count = chain.state_count();
  invariant(order.size() == count, "an elimination order is a permutation of the states");
  std::vector<std::size_t> places(count, count);
  for (const std::size_t place : indices(count)) {
    invariant(order[place] < count && places[order[place]] == count,
              "an elimination order is a permutation of the states");
    places[order[place]] = place;
  }
  const auto place_of = [&](std::size_t state) { return places[state]; };
  targets.reserve(chain.targets.size());
  std::vector<std::size_t> met_by(count, count);
  // Once two states lead to each other, the later one has taken over the other's jumps beyond it. Whoever meets the
  // earlier one meets the later one too, and so need not read those jumps twice.
  std::vector<std::size_t> worth_reading(count);
  for (const std::size_t state : order) {
    Row& row = rows[state];
    row.first = row.split = targets.size();
    met_by[state] = state;
    const auto meet = [&](std::uint32_t target) {
      if (std::exchange(met_by[target], state) != state) {
        targets.push_back(target);
        row.split += places[target] < places[state] ? 1 : 0;
      }
    };
    for (const std::size_t edge : chain.edges(state)) {
      meet(chain.targets[edge]);
    }
    for (std::size_t entry = row.first; entry < targets.size(); ++entry) {
      const std::size_t passed = targets[entry];  // If it comes later, it has no entries yet.
      for (std::size_t onward = rows[passed].split; onward < worth_reading[passed]; ++onward) {
        meet(targets[onward]);
        if (targets[onward] == state) {
          worth_reading[passed] = onward + 1;
        }
      }
    }
    row.end = worth_reading[state] = targets.size();
    const std::span own = std::span(targets).subspan(row.first);
    std::ranges::sort(own, {}, place_of);
    for (const std::size_t edge : chain.edges(state)) {
      const auto found = std::ranges::lower_bound(own, places[chain.targets[edge]], {}, place_of);
      entry_of_edge[edge] = row.first + static_cast<std::size_t>(found - own.begin());
    }
  }
}

}  // namespace certmdp
