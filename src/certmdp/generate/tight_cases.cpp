#include "certmdp/generate/tight_cases.hpp"

#include <algorithm>

#include "certmdp/core/model/distribution.hpp"
#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/theory/evaluation.hpp"
#include "certmdp/generate/case_families.hpp"

namespace certmdp {
namespace {

/// The draft with its weights normalized, so that π/μ can be read from it.
void scale_to_sum_one(Draft& draft) { draft = to_draft(to_case(draft)).value(); }

/// Jensen's term vanishes when R̃·d̃/d is constant, and the tilt when R is (dπ/weight)^τ.
void make_occupancy_bound_tight(Draft& draft, Draws& draws, bool uniform_weights) {
  scale_to_sum_one(draft);
  const int tau = draws.between(1, 2);
  draft.tau = tau;
  const Evaluation evaluation(to_case(draft), {128, Exactness::always});
  const Rational level = draws.small_fraction();
  const Rational perturbed_level = draws.small_fraction();
  draft.for_each_choice([&](std::size_t state, std::size_t, Draft::Choice& choice) {
    const Rational d = evaluation.dynamics().occupancy()[state].rational().value();
    const Rational perturbed_d = evaluation.perturbed_dynamics().occupancy()[state].rational().value();
    choice.reward = level * power(choice.policy / choice.reference * (uniform_weights ? d : 1), tau);
    choice.perturbed_reward = perturbed_level * d / perturbed_d;
  });
}

}  // namespace

void make_reward_bound_tight(Draft& draft, Draws& draws) {
  constexpr long kDigits = 20;
  scale_to_sum_one(draft);
  const bool follows_reference = draws.one_in(2);
  draft.for_each_choice([&](std::size_t, std::size_t, Draft::Choice& choice) {
    choice.policy = follows_reference ? choice.reference : choice.policy;
    const Rational log_ratio = rounded(log(Ball(choice.policy / choice.reference, Precision{})), kDigits);
    choice.reward += 8;
    choice.perturbed_reward = choice.reward - draft.tau * log_ratio - draft.epsilon;
  });
}

void make_global_bound_tight(Draft& draft, Draws& draws) { make_occupancy_bound_tight(draft, draws, false); }

void make_uniform_bound_tight(Draft& draft, Draws& draws) { make_occupancy_bound_tight(draft, draws, true); }

void make_local_bound_tight(Draft& draft, Draws& draws) {
  scale_to_sum_one(draft);
  const int tau_over_r = draws.between(1, 2);
  draft.tau = tau_over_r * draft.discount_rate;
  const Rational perturbed_level = draws.small_fraction();
  draft.for_each_choice([&](std::size_t state, std::size_t, Draft::Choice& choice) {
    choice.perturbed_rates = choice.rates;
    choice.reward = (state + 1) * power(choice.policy / choice.reference, tau_over_r);
    choice.perturbed_reward = perturbed_level;
  });
}

void make_path_term_tight(Draft& draft, Draws& draws) {
  // Dropping a state would undo the tightness, so a large case of this kind could not be shrunk.
  const std::size_t states = std::min<std::size_t>(draft.state_count(), 3);
  draft = dense_draft(states, std::min<std::size_t>(draft.action_count(), 3), draws);
  std::vector<Rational> level(states);
  std::ranges::generate(level, [&] { return draws.of_magnitude(-6, 6); });
  std::vector<Rational> exits(states);
  std::vector<Rational> perturbed_exits(states);
  for (const std::size_t target : indices(1, states)) {
    exits[target] = draws.small_fraction();
    perturbed_exits[target] = draws.small_fraction();
  }
  // The path term vanishes if d̃ = d at the start: the two exit rates must be equal, or far below r.
  for (std::vector<Rational>* rates : {&exits, &perturbed_exits}) {
    if (states == 2) {
      rates->back() *= draft.discount_rate / 1000;
    } else if (states > 2) {
      normalize(*rates);
    }
  }
  draft.initial.assign(states, 0);
  draft.initial.front() = 1;
  draft.for_each_choice(
      [&](std::size_t, std::size_t, Draft::Choice& choice) { choice.reference = draws.between(1, 9); });
  make_local_bound_tight(draft, draws);
  draft.for_each_choice([&](std::size_t state, std::size_t, Draft::Choice& choice) {
    choice.rates = state == 0 ? exits : std::vector<Rational>(states);
    choice.perturbed_rates = state == 0 ? perturbed_exits : choice.rates;
    choice.reward *= level[state];
    choice.perturbed_reward *= state == 0 ? Rational(1) : exits[state] / perturbed_exits[state];
  });
}

void make_some_bound_nearly_tight(Draft& draft, Draws& draws) {
  constexpr std::array kTight{make_reward_bound_tight, make_global_bound_tight, make_local_bound_tight,
                              make_uniform_bound_tight};
  kTight.at(draws.below(kTight.size()))(draft, draws);
  const Rational size = power(10, draws.between(-12, -2));
  draft.for_each_choice([&](std::size_t, std::size_t, Draft::Choice& choice) {
    choice.perturbed_reward *= 1 + size * draws.between(-9, 9);
    for (Rational& rate : choice.perturbed_rates) {
      rate *= 1 + size * draws.between(-9, 9);
    }
  });
}

}  // namespace certmdp
