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
      // A state takes over the jumps of each earlier one that it meets. A later one has no entries yet.
      for (const std::size_t onward : later(targets[entry])) {
        meet(targets[onward]);
      }
    }
    row.end = targets.size();
    const std::span own = std::span(targets).subspan(row.first);
    std::ranges::sort(own, {}, place_of);
    for (const std::size_t edge : chain.edges(state)) {
      const auto found = std::ranges::lower_bound(own, places[chain.targets[edge]], {}, place_of);
      entry_of_edge[edge] = row.first + static_cast<std::size_t>(found - own.begin());
    }
  }
}

}  // namespace certmdp
