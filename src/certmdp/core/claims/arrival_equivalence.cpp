#include "certmdp/core/claims/arrival_equivalence.hpp"

#include "certmdp/core/claims/statements.hpp"

namespace certmdp {
namespace {

/// Any rate will do that is the same for a state's actions, and at least each one's exit rate.
Balls common_event_rates(const Evaluation& evaluation) {
  const Layout& layout = evaluation.layout();
  const Balls exits = exit_rates(evaluation);
  Balls rates;
  for (const std::size_t state : indices(layout.state_count())) {
    Ball total = evaluation.r();
    for (const std::size_t pair : layout.pairs(state)) {
      total += exits[pair];
    }
    rates.insert(rates.end(), layout.pairs(state).size(), total);
  }
  return rates;
}

}  // namespace

Balls exit_rates(const Evaluation& evaluation) {
  Balls rates(evaluation.layout().pair_count());
  for (const std::size_t pair : indices(rates.size())) {
    for (const Jump& jump : evaluation.problem().baseline->jumps_of(pair)) {
      rates[pair] += evaluation.number(jump.rate);
    }
  }
  return rates;
}

void state_held_occupancy(const Evaluation& evaluation, const Balls& event_rates, Conditions& conditions) {
  const Layout& layout = evaluation.layout();
  const Balls& policy = evaluation.baseline().policy();
  const Balls exits = exit_rates(evaluation);
  Balls occupancy(layout.pair_count());
  Balls draws(layout.state_count());  // The flow into each state's draw of an action.
  for (const std::size_t state : indices(layout.state_count())) {
    draws[state].add_product(evaluation.r(), evaluation.baseline().initial()[state]);
    for (const std::size_t pair : layout.pairs(state)) {
      occupancy[pair] = evaluation.dynamics().occupancy()[state] * policy[pair];
      draws[state].add_product(occupancy[pair], event_rates[pair] - exits[pair]);
      for (const Jump& jump : evaluation.problem().baseline->jumps_of(pair)) {
        draws[jump.target].add_product(occupancy[pair], evaluation.number(jump.rate));
      }
    }
  }
  for (const std::size_t state : indices(layout.state_count())) {
    for (const std::size_t pair : layout.pairs(state)) {
      conditions.equal("with the action held, the flow out of a state and an action is the flow into them",
                       occupancy[pair] * (evaluation.r() + event_rates[pair]), draws[state] * policy[pair]);
    }
  }
}

Claim arrival_equivalence_claim() {
  return {{"arrival-equivalence", "Appendix B.1",
           "If events come at a rate that does not depend on the action, and an action is drawn at each and held until "
           "the next, the occupancy of a state and an action is d(s)·π(a|s), with the d of the π-mixed rates.",
           R"(\lambda^a_{st} = \lambda_s \, p(t | s, a) \Rightarrow d_{\text{held}}(s, a) = d(s) \, \pi(a | s))"},
          needs::kOccupancy,
          [](const Evaluation& evaluation, Conditions& conditions) {
            state_held_occupancy(evaluation, common_event_rates(evaluation), conditions);
          }};
}

}  // namespace certmdp
