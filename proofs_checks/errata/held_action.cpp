#include <map>

#include "certmdp/core/claims/arrival_equivalence.hpp"
#include "certmdp/core/theory/values.hpp"
#include "proofs_checks/errata/errata.hpp"

namespace certmdp {
namespace {

/// The rate of the events at which the state stays and the action is drawn again.
using IdleRate = std::function<Ball(std::size_t state, std::size_t pair)>;

/// The value of the process that draws an action at each event and holds it until the next: a chain on pairs.
Ball held_value(const Evaluation& evaluation, const IdleRate& idle_rate) {
  const Layout& layout = evaluation.layout();
  const Baseline& baseline = evaluation.baseline();
  Chain chain;
  Balls initial;
  for (const std::size_t pair : indices(layout.pair_count())) {
    const std::size_t state = layout.state_of(pair);
    std::map<std::size_t, Ball> events{{state, idle_rate(state, pair)}};
    for (const Jump& jump : evaluation.problem().baseline->jumps_of(pair)) {
      events[jump.target] = evaluation.number(jump.rate);
    }
    for (const auto& [target, rate] : events) {
      for (const std::size_t next : layout.pairs(target)) {
        if (next != pair && !rate.is_zero() && !baseline.policy()[next].is_zero()) {
          chain.targets.push_back(static_cast<std::uint32_t>(next));
          chain.rates.push_back(rate * baseline.policy()[next]);
        }
      }
    }
    chain.first.push_back(chain.targets.size());
    initial.push_back(baseline.initial()[state] * baseline.policy()[pair]);
  }
  const Dynamics held(std::move(chain), initial, evaluation.r(), evaluation.precision());
  return held.average([&](std::size_t pair) { return baseline.reward(pair); }) / evaluation.r();
}

bool assume_few_pairs(const Evaluation& evaluation, Conditions& conditions) {
  constexpr std::size_t kMostPairs = 500;
  return conditions.assume(evaluation.layout().pair_count() <= kMostPairs,
                           "it is checked on models of at most 500 pairs of a state and an action");
}

void state_held_until_jump(const Evaluation& evaluation, Conditions& conditions) {
  if (assume_few_pairs(evaluation, conditions)) {
    conditions.equal("holding the action until the next jump gives the same value",
                     held_value(evaluation, [](std::size_t, std::size_t) { return Ball(0); }), value(evaluation));
  }
}

void state_held_until_event(const Evaluation& evaluation, Conditions& conditions) {
  const Balls exits = exit_rates(evaluation);
  // Each action's events then come at 1 plus the sum of all the state's exit rates.
  const auto filling = [&](std::size_t state, std::size_t pair) {
    Ball rate = evaluation.enclose(1);
    for (const std::size_t other : evaluation.layout().pairs(state)) {
      rate += other == pair ? Ball(0) : exits[other];
    }
    return rate;
  };
  if (assume_few_pairs(evaluation, conditions)) {
    conditions.equal("holding the action until the next event gives the same value", held_value(evaluation, filling),
                     value(evaluation));
  }
}

Draft slow_or_fast_exit() {
  Draft draft = stay_or_go(1);
  draft.choices[0][1] = draft.choices[0][0];
  draft.choices[0][0]->rates = draft.choices[0][0]->perturbed_rates = {0, 1};
  draft.choices[0][1]->rates = draft.choices[0][1]->perturbed_rates = {0, 9};
  return draft;
}

}  // namespace

Erratum held_action_erratum() {
  return {{{"hold-action-equivalence", "Appendix B.1, without its hypothesis",
            "The paper does not claim this: drawing an action at each jump and holding it until the next gives the "
            "value of the π-mixed chain, even if the exit rate depends on the action.",
            R"(J_{\text{held}} = J)"},
           needs::kValue,
           state_held_until_jump},
          slow_or_fast_exit,
          "With r = 1 and π = (1/2, 1/2), a state that earns 2 is left at rate 1 or 9 for one that earns 1 for ever. "
          "The value is 7/6, and 13/10 with holding.",
          "",
          "Appendix B.1 states the hypothesis, and is right with it.",
          {{"hold-action-corrected", "Appendix B.1",
            "With idle events added, so that the event rate does not depend on the action, drawing an action at each "
            "event and holding it until the next gives the value of the π-mixed chain.",
            R"(\lambda^a_{st} = \lambda_s \, p(t | s, a) \Rightarrow J_{\text{held}} = J)"},
           needs::kValue,
           state_held_until_event}};
}

}  // namespace certmdp
