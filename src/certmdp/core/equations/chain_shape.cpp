#include "certmdp/core/equations/chain_shape.hpp"

#include <algorithm>

#include "certmdp/support/invariant.hpp"

namespace certmdp {

void check_chain(const Chain& chain) {
  invariant(!chain.first.empty() && chain.first.front() == 0 && chain.first.back() == chain.targets.size() &&
                std::ranges::is_sorted(chain.first),
            "a chain's states share out all its jumps");
  invariant(chain.rates.size() == chain.targets.size(), "a chain has a rate for each jump");
  invariant(std::ranges::none_of(chain.rates, &Ball::is_negative), "a chain has no negative rate");
  for (const std::size_t state : indices(chain.state_count())) {
    std::size_t least_target = 0;
    for (const std::size_t edge : chain.edges(state)) {
      const std::size_t target = chain.targets[edge];
      invariant(target >= least_target && target < chain.state_count() && target != state,
                "a chain's targets are other states, and rise");
      least_target = target + 1;
    }
  }
}

}  // namespace certmdp
