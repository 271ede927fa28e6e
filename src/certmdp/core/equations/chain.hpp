#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "certmdp/core/equations/jump_pattern.hpp"
#include "certmdp/core/model/layout.hpp"
#include "certmdp/core/model/model.hpp"

namespace certmdp {

/// A continuous-time Markov chain. Every listed rate is positive; a state's targets rise and omit the state.
struct Chain {
  std::vector<std::size_t> first{0};
  std::vector<std::uint32_t> targets;
  Balls rates;

  [[nodiscard]] std::size_t state_count() const { return first.size() - 1; }
  [[nodiscard]] auto edges(std::size_t state) const { return indices(first[state], first[state + 1]); }
  [[nodiscard]] JumpPattern pattern() const { return {first, targets}; }
  [[nodiscard]] Ball exit_rate(std::size_t state) const;
  /// An exact zero where there is no jump.
  [[nodiscard]] Ball rate(std::size_t state, std::size_t target) const;
  /// A power of two above every exit rate.
  [[nodiscard]] Ball clock(long bits) const;
};

/// Calls `visit(target, rate, other_rate)` for each state that either chain jumps to from `state`.
template <typename Visit>
void for_each_target(const Chain& chain, const Chain& other, std::size_t state, Visit visit) {
  for (const std::size_t edge : chain.edges(state)) {
    visit(chain.targets[edge], chain.rates[edge], other.rate(state, chain.targets[edge]));
  }
  for (const std::size_t edge : other.edges(state)) {
    if (chain.rate(state, other.targets[edge]).is_zero()) {
      visit(other.targets[edge], Ball(0), other.rates[edge]);
    }
  }
}

/// The chain Q^π. `numbers` encloses the model's pool, and `policy` has an exact zero wherever π is 0.
Chain mix(const Layout& layout, const Model& model, const Balls& numbers, const Balls& policy);

/// The same, for a policy whose balls lie elsewhere. A copy of them would be a sixth of a large model's memory.
using ShareOfPair = std::function<const Ball&(std::size_t pair)>;
Chain mix_by(const Layout& layout, const Model& model, const Balls& numbers, const ShareOfPair& share_of);

/// Whether a system is to be solved in exact arithmetic.
bool solves_exactly(const Chain& chain, Precision precision);

/// The states that can be reached from those where `start` is not an exact zero.
std::vector<bool> reachable(const Chain& chain, const Balls& start);

/// The chain on the kept states, which no jump may leave.
Chain restricted(const Chain& chain, const std::vector<bool>& kept);
Balls restricted(const Balls& values, const std::vector<bool>& kept);

/// The inverse of `restricted`, with exact zeros in the other places.
Balls extended(Balls values, const std::vector<bool>& kept);

}  // namespace certmdp
