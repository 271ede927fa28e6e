#include "certmdp/commands/falsify/equalities.hpp"

#include <algorithm>

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/theory/constraint.hpp"
#include "certmdp/core/theory/sharp_bounds.hpp"

namespace certmdp::conjecture {
namespace {

using PairValue = Ball (*)(const Evaluation&, std::size_t state, std::size_t pair);

/// A value that is unknown or beyond 10^±60 leaves the number as it is.
void set_rounded(Rational& number, const Ball& value) {
  constexpr long kDigits = 24;
  constexpr long kWidest = 200;
  if (value.is_zero() || (certain_digits(value) > 0 && std::abs(value.magnitude()) <= kWidest)) {
    number = value.is_zero() ? Rational(0) : rounded(value, kDigits);
  }
}

Edit by_pair(Rational Draft::Choice::*number, PairValue value) {
  return [number, value](Draft& draft) {
    const Evaluation evaluation(to_case(draft), Precision{});
    std::size_t pair = 0;
    draft.for_each_choice([&](std::size_t state, std::size_t, Draft::Choice& choice) {
      set_rounded(choice.*number, value(evaluation, state, pair++));
    });
  };
}

Edit both_edits(Edit first, Edit second) {
  return [first = std::move(first), second = std::move(second)](Draft& draft) {
    first(draft);
    if (draft.is_valid()) {
      second(draft);
    }
  };
}

Ball log_odds(const Evaluation& own, std::size_t pair) {
  return log(own.baseline().policy()[pair] / own.baseline().reference(pair));
}

Ball occupancy_ratio(const Evaluation& own, std::size_t state) { return exp(own.log_occupancy_ratio()[state]); }

Edit epsilon_of(Constraint (*set)(const Evaluation&)) {
  return [set](Draft& draft) {
    const Evaluation evaluation(to_case(draft), Precision{});
    // A little above it, so that the rounded ε still admits the model.
    const Ball constraint = set(evaluation).at(evaluation.tau());
    set_rounded(draft.epsilon, constraint + abs(constraint) * evaluation.enclose(power(10, -22)));
  };
}

void start_stationary(Draft& draft) {
  Draft patient = draft;
  patient.discount_rate *= power(10, -30);
  const Evaluation evaluation(to_case(patient), Precision{});
  for (const std::size_t state : indices(draft.state_count())) {
    set_rounded(draft.initial[state], evaluation.dynamics().occupancy()[state]);
  }
}

std::vector<Edit> make_equality_edits() {
  using Choice = Draft::Choice;
  using E = const Evaluation&;
  using At = std::size_t;
  const Edit keep_rates = [](Draft& draft) {
    draft.for_each_choice([](At, At, Choice& choice) { choice.perturbed_rates = choice.rates; });
  };
  // The tilt vanishes for these rewards, and Jensen's term for these perturbed ones.
  const Edit global_rewards =
      by_pair(&Choice::reward, [](E e, At, At pair) { return exp(e.tau() * log_odds(e, pair)); });
  const Edit local_rewards =
      by_pair(&Choice::reward, [](E e, At, At pair) { return exp(e.tau() / e.r() * log_odds(e, pair)); });
  const Edit level_flow =
      by_pair(&Choice::perturbed_reward, [](E e, At state, At) { return occupancy_ratio(e, state); });
  return {
      by_pair(&Choice::policy, [](E e, At, At pair) { return e.baseline().optimal_policy().probabilities[pair]; }),
      by_pair(&Choice::policy,
              [](E e, At state, At pair) {
                const Weighted rewards = under_reference(e, state, [&](At own) { return e.baseline().reward(own); });
                return tilted(rewards, e.tau())[pair - e.layout().first_pair[state]];
              }),
      by_pair(&Choice::perturbed_reward,
              [](E e, At, At pair) { return e.baseline().reward(pair) - e.tau() * log_odds(e, pair) - e.epsilon(); }),
      by_pair(&Choice::perturbed_reward,
              [](E e, At state, At pair) { return holder_term(e, pair, e.tau()) * occupancy_ratio(e, state); }),
      both_edits(keep_rates, by_pair(&Choice::perturbed_reward,
                                     [](E e, At state, At pair) {
                                       const Ball k = e.tau() / e.r();
                                       return holder_term(e, pair, k) / holder_sum(e, state, k);
                                     })),
      level_flow,
      both_edits(global_rewards, level_flow),
      both_edits(both_edits(keep_rates, local_rewards), level_flow),
      start_stationary,
      epsilon_of(reward_set),
      epsilon_of(global_set),
      epsilon_of(local_set),
  };
}

}  // namespace

const std::vector<Edit>& equality_edits() {
  static const std::vector<Edit> edits = make_equality_edits();
  return edits;
}

}  // namespace certmdp::conjecture
