#include "certmdp/core/solve/event_count.hpp"

#include "certmdp/support/errors.hpp"

namespace certmdp {

Ball bounded_event_count(const Chain& chain, const Ball& time) {
  constexpr long kHarmlessMagnitude = 10;
  const Precision plain{time.bits()};
  Balls exits;
  exits.reserve(chain.state_count());
  for (const std::size_t state : indices(chain.state_count())) {
    exits.push_back(chain.exit_rate(state).at(plain));
  }
  Ball events = maximum(exits) * time.at(plain);
  if (events.magnitude() > kHarmlessMagnitude && !(events.midpoint() - 2 * events.radius()).is_positive()) {
    throw Undecided("the fastest rate is not known at this precision");
  }
  return events;
}

}  // namespace certmdp
