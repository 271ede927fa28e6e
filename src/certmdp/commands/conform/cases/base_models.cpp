#include "certmdp/commands/conform/cases/base_models.hpp"

namespace certmdp {
namespace {

/// Positive multiples of 1/64, or of 1/512 for many, that sum to 1.
std::vector<Rational> positive_shares(Draws& draws, std::size_t count) {
  const int parts = count <= 8 ? 64 : 512;
  const int even = parts / static_cast<int>(count);
  std::vector<Rational> shares(count);
  Rational rest = 1;
  for (Rational& share : shares) {
    rest -= share = on_grid(draws, even / 4, even, parts);
  }
  shares[draws.below(count)] += rest;
  return shares;
}

Rational one_of(Draws& draws, const std::vector<int>& eighths) {
  return Rational(eighths[draws.below(eighths.size())]) / 8;
}

}  // namespace

Rational on_grid(Draws& draws, int least, int most, int denominator) {
  return Rational(draws.between(least, most)) / denominator;
}

Rational power_of_two(Draws& draws, int least_exponent, int most_exponent) {
  return power(2, draws.between(least_exponent, most_exponent));
}

Draft ordinary_model(Draws& draws, std::size_t states, std::size_t actions) {
  Draft draft(states, actions);
  draft.discount_rate = one_of(draws, {2, 3, 4, 6, 12, 16, 24});
  draft.tau = one_of(draws, {1, 2, 3, 5, 10, 14});
  draft.epsilon = on_grid(draws, 1, 16, 32);
  draft.initial = positive_shares(draws, states);
  for (auto& row : draft.choices) {
    const std::vector<Rational> policy = positive_shares(draws, actions);
    const std::vector<Rational> reference = positive_shares(draws, actions);
    for (const std::size_t action : indices(actions)) {
      Draft::Choice& choice = row[action].value();
      choice.policy = policy[action];
      choice.reference = reference[action];
      choice.reward = on_grid(draws, 2, 40, 8);
      choice.perturbed_reward = choice.reward * one_of(draws, {3, 4, 5, 6, 7, 9, 10, 12});
    }
  }
  edit_rates(draft, [&](std::size_t, std::size_t, std::size_t, Rational& rate, Rational& perturbed) {
    rate = on_grid(draws, 1, 16, 8);
    perturbed = rate * one_of(draws, {2, 4, 5, 6, 10, 12, 16, 20});
  });
  return draft;
}

Draft ordinary_model(Draws& draws) {
  const std::size_t states = 2 + draws.below(4);
  const std::size_t actions = 2 + draws.below(3);
  Draft draft = ordinary_model(draws, states, actions);
  if (actions != 3 && draws.one_in(2)) {
    use_uniform_reference(draft);
  }
  return draft;
}

void edit_choices(Draft& draft, const std::function<void(Draft::Choice&)>& edit) {
  draft.for_each_choice([&](std::size_t, std::size_t, Draft::Choice& choice) { edit(choice); });
}

void edit_rates(Draft& draft, const std::function<void(std::size_t state, std::size_t action, std::size_t target,
                                                       Rational& rate, Rational& perturbed)>& edit) {
  draft.for_each_choice([&](std::size_t state, std::size_t action, Draft::Choice& choice) {
    for (const std::size_t target : indices(choice.rates.size())) {
      if (target != state) {
        edit(state, action, target, choice.rates[target], choice.perturbed_rates[target]);
      }
    }
  });
}

void scale_rates(Draft::Choice& choice, const Rational& factor) {
  for (const std::size_t target : indices(choice.rates.size())) {
    choice.rates[target] *= factor;
    choice.perturbed_rates[target] *= factor;
  }
}

void use_uniform_reference(Draft& draft) {
  edit_choices(draft, [](Draft::Choice& choice) { choice.reference = 1; });
}

void start_in(Draft& draft, std::size_t state) {
  draft.initial.assign(draft.state_count(), 0);
  draft.initial[state] = 1;
}

void hide_state(Draft& draft, std::size_t hidden, Models models) {
  draft.initial[(hidden + 1) % draft.state_count()] += draft.initial[hidden];
  draft.initial[hidden] = 0;
  edit_rates(draft, [&](std::size_t state, std::size_t, std::size_t target, Rational& rate, Rational& perturbed) {
    if (target == hidden) {
      rate = models == Models::perturbed ? rate : 0;
      perturbed = models == Models::baseline ? perturbed : 0;
    } else if (state == hidden) {
      rate /= 128;
      perturbed /= 128;
    }
  });
}

}  // namespace certmdp
