#include "certmdp/core/equations/balance.hpp"

#include "certmdp/support/invariant.hpp"

namespace certmdp {

Balance::Balance(const Chain& chain, const Ball& discount_rate, const Balls& source)
    : chain(chain), discount_rate(discount_rate), source(source) {
  outflow.reserve(chain.state_count());
  for (const std::size_t state : indices(chain.state_count())) {
    outflow.push_back(discount_rate + chain.exit_rate(state));
  }
}

Balls Balance::excess(const Balls& x, Balls b) const {
  invariant(x.size() == outflow.size(), "a proposal has an entry for each state");
  for (const std::size_t state : indices(x.size())) {
    b[state].add_product(-x[state], outflow[state]);
    for (const std::size_t edge : chain.edges(state)) {
      b[chain.targets[edge]].add_product(x[state], chain.rates[edge]);
    }
  }
  return b;
}

}  // namespace certmdp
