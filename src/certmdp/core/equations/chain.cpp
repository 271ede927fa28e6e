#include "certmdp/core/equations/chain.hpp"

#include <algorithm>

#include "certmdp/core/numeric/dot_product.hpp"
#include "certmdp/support/invariant.hpp"

namespace certmdp {

Ball Chain::exit_rate(std::size_t state) const {
  return sum(std::span(rates).subspan(first[state], first[state + 1] - first[state]));
}

Ball Chain::rate(std::size_t state, std::size_t target) const {
  const auto row = std::span(targets).subspan(first[state], first[state + 1] - first[state]);
  const auto found = std::ranges::lower_bound(row, target);
  return found != row.end() && *found == target ? rates[first[state] + static_cast<std::size_t>(found - row.begin())]
                                                : Ball(0);
}

Ball Chain::clock(long bits) const {
  Ball fastest;
  for (const std::size_t state : indices(state_count())) {
    fastest = max(fastest, exit_rate(state).upper());
  }
  if (!fastest.is_finite()) {
    return Ball::unknown();
  }
  return Ball::from_double(1, bits, fastest.is_zero() ? 0 : fastest.magnitude());
}

Chain mix(const Layout& layout, const Model& model, const Balls& numbers, const Balls& policy) {
  invariant(policy.size() == layout.pair_count(), "a policy has a probability for each pair");
  return mix_by(layout, model, numbers, [&](std::size_t pair) -> const Ball& { return policy[pair]; });
}

Chain mix_by(const Layout& layout, const Model& model, const Balls& numbers, const ShareOfPair& share_of) {
  const auto taken_jumps = [&](std::size_t pair) {
    return share_of(pair).is_zero() ? std::span<const Jump>() : model.jumps_of(pair);
  };
  Chain chain;
  std::vector<std::size_t> slot(layout.state_count());
  std::vector<std::uint32_t> row;
  for (const std::size_t state : indices(layout.state_count())) {
    row.clear();
    for (const std::size_t pair : layout.pairs(state)) {
      for (const Jump& jump : taken_jumps(pair)) {
        row.push_back(jump.target);
      }
    }
    std::ranges::sort(row);
    chain.targets.insert(chain.targets.end(), row.begin(), std::unique(row.begin(), row.end()));
    chain.first.push_back(chain.targets.size());
  }
  chain.rates.reserve(chain.targets.size());
  std::vector<DotProduct> sums;
  for (const std::size_t state : indices(layout.state_count())) {
    sums.resize(std::max<std::size_t>(sums.size(), chain.edges(state).size()));
    for (const std::size_t edge : chain.edges(state)) {
      slot[chain.targets[edge]] = edge - chain.first[state];
    }
    for (const std::size_t pair : layout.pairs(state)) {
      const Ball& share = share_of(pair);
      for (const Jump& jump : taken_jumps(pair)) {
        sums[slot[jump.target]].add(share, numbers[jump.rate]);
      }
    }
    for (DotProduct& rate : std::span(sums).first(chain.edges(state).size())) {
      chain.rates.push_back(rate.take());
    }
  }
  return chain;
}

bool solves_exactly(const Chain& chain, Precision precision) {
  // The rationals grow with the number of states, and the cost with its fifth power for a dense chain.
  const bool affordable = chain.state_count() * chain.targets.size() <= 100'000;
  if (precision.exactness == Exactness::off || (precision.exactness == Exactness::affordable && !affordable)) {
    return false;
  }
  return std::ranges::all_of(chain.rates, [](const Ball& rate) { return rate.rational().has_value(); });
}

std::vector<bool> reachable(const Chain& chain, const Balls& start) {
  invariant(start.size() == chain.state_count(), "the start has a probability for each state");
  std::vector<bool> seen(chain.state_count());
  std::vector<std::size_t> pending;
  const auto visit = [&](std::size_t state) {
    if (!seen[state]) {
      seen[state] = true;
      pending.push_back(state);
    }
  };
  for (const std::size_t state : indices(chain.state_count())) {
    if (!start[state].is_zero()) {
      visit(state);
    }
  }
  while (!pending.empty()) {
    const std::size_t state = pending.back();
    pending.pop_back();
    for (const std::size_t edge : chain.edges(state)) {
      visit(chain.targets[edge]);
    }
  }
  return seen;
}

Chain restricted(const Chain& chain, const std::vector<bool>& kept) {
  std::vector<std::uint32_t> renumbered(kept.size());
  std::uint32_t count = 0;
  for (const std::size_t state : indices(kept.size())) {
    if (kept[state]) {
      renumbered[state] = count++;
    }
  }
  Chain part;
  for (const std::size_t state : indices(kept.size())) {
    if (kept[state]) {
      for (const std::size_t edge : chain.edges(state)) {
        invariant(kept[chain.targets[edge]], "no jump leaves the kept states");
        part.targets.push_back(renumbered[chain.targets[edge]]);
        part.rates.push_back(chain.rates[edge]);
      }
      part.first.push_back(part.targets.size());
    }
  }
  return part;
}

Balls restricted(const Balls& values, const std::vector<bool>& kept) {
  Balls part;
  for (const std::size_t state : indices(kept.size())) {
    if (kept[state]) {
      part.push_back(values[state]);
    }
  }
  return part;
}

Balls extended(Balls values, const std::vector<bool>& kept) {
  Balls whole(kept.size());
  auto next = values.begin();
  for (const std::size_t state : indices(kept.size())) {
    if (kept[state]) {
      whole[state] = std::move(*next++);
    }
  }
  return whole;
}

}  // namespace certmdp
