#include <map>

#include "certmdp/claims/statements.hpp"

namespace certmdp {
namespace {

/// Where an event in `state` leads when the action is drawn at the event. An event may change nothing.
std::map<std::size_t, Ball> after_event(const Evaluation& evaluation, std::size_t state, const Ball& event_rate) {
  std::map<std::size_t, Ball> next;
  for (const std::size_t pair : evaluation.layout().pairs(state)) {
    const Ball& share = evaluation.baseline().policy()[pair];
    Ball stays = 1;
    for (const Jump& jump : evaluation.problem().baseline->jumps_of(pair)) {
      const Ball probability = evaluation.number(jump.rate) / event_rate;
      next[jump.target].add_product(share, probability);
      stays -= probability;
    }
    next[state].add_product(share, stays);
  }
  return next;
}

/// Any rate will do that is at least every action's exit rate.
Ball event_rate_of(const Evaluation& evaluation, std::size_t state) {
  Ball total = 1;
  for (const std::size_t pair : evaluation.layout().pairs(state)) {
    for (const Jump& jump : evaluation.problem().baseline->jumps_of(pair)) {
      total += evaluation.number(jump.rate);
    }
  }
  return total;
}

void state_arrival_equivalence(const Evaluation& evaluation, Conditions& conditions) {
  const Chain& chain = evaluation.dynamics().chain();
  const Balls& occupancy = evaluation.dynamics().occupancy();
  Balls entering = evaluation.baseline().initial();  // The discounted number of stays that begin in each state.
  Balls staying;
  for (const std::size_t state : indices(occupancy.size())) {
    const Ball event_rate = event_rate_of(evaluation, state);
    staying.push_back(evaluation.r() / (evaluation.r() + event_rate));
    for (const auto& [target, probability] : after_event(evaluation, state, event_rate)) {
      conditions.equal("the events have the generator Q^π", event_rate * probability,
                       target == state ? event_rate - chain.exit_rate(state) : chain.rate(state, target));
      entering[target].add_product(occupancy[state] * event_rate / evaluation.r(), probability);
    }
  }
  for (const std::size_t state : indices(occupancy.size())) {
    conditions.equal("the occupancy solves the renewal equation of the events", occupancy[state],
                     entering[state] * staying[state]);
  }
}

}  // namespace

Claim arrival_equivalence_claim() {
  return {{"arrival-equivalence", "Appendix B.1",
           "If events come at a rate that does not depend on the action, drawing an action at each event gives the "
           "chain with the π-mixed rates, and so the same occupancy.",
           R"(\lambda_s \sum_a \pi(a | s) \, p(t | s, a) = \lambda^{\pi}_{st})"},
          needs::kOccupancy,
          state_arrival_equivalence};
}

}  // namespace certmdp
