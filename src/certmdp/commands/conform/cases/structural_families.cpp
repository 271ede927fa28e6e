// Families that hunt wrong formulas, wrong shapes and missed conventions.
#include <array>
#include <utility>

#include "certmdp/commands/conform/cases/base_models.hpp"
#include "certmdp/commands/conform/cases/bug_families.hpp"

namespace certmdp {
namespace {

Draft square_case(Draws& draws, std::size_t index) {
  Draft draft = ordinary_model(draws, 2 + index % 3, 2 + index % 3);
  if (index % 6 == 2 || index % 6 == 3) {
    use_uniform_reference(draft);
  }
  return draft;
}

Draft rectangular_case(Draws& draws, std::size_t index) {
  constexpr std::array<std::pair<std::size_t, std::size_t>, 6> kShapes{
      {{3, 2}, {2, 5}, {14, 3}, {1, 3}, {4, 1}, {7, 4}}};
  const auto [states, actions] = kShapes.at(index % kShapes.size());
  return ordinary_model(draws, states, actions);
}

Draft discount_case(Draws& draws, std::size_t index) {
  Draft draft = ordinary_model(draws);
  draft.discount_rate = index % 2 == 0 ? on_grid(draws, 2, 7, 16) : on_grid(draws, 5, 40, 2);
  return draft;
}

Draft uniform_case(Draws& draws, std::size_t index) {
  Draft draft = ordinary_model(draws, 3 + index % 3, index % 2 == 0 ? 2 : 4);
  use_uniform_reference(draft);
  return draft;
}

Draft unperturbed_case(Draws& draws, std::size_t index) {
  Draft draft = ordinary_model(draws);
  edit_choices(draft, [&](Draft::Choice& choice) {
    choice.perturbed_rates = index % 3 == 1 ? choice.perturbed_rates : choice.rates;
    choice.perturbed_reward = index % 3 == 2 ? choice.perturbed_reward : choice.reward;
  });
  draft.epsilon = index % 2 == 0 ? 0 : draft.epsilon;
  return draft;
}

Draft zero_probability_case(Draws& draws, std::size_t index) {
  Draft draft = ordinary_model(draws);
  start_in(draft, draws.below(draft.state_count()));
  for (auto& row : draft.choices) {
    const std::size_t taken = draws.below(row.size());
    for (const std::size_t step : indices(1, index % 2 == 0 ? row.size() : 2)) {
      row[taken]->policy += std::exchange(row[(taken + step) % row.size()]->policy, 0);
    }
  }
  return draft;
}

Draft zero_rate_case(Draws& draws, std::size_t index) {
  const std::size_t states = 3 + index % 3;
  Draft draft = ordinary_model(draws, states, 2 + index % 2);
  edit_rates(draft, [&](std::size_t state, std::size_t action, std::size_t target, Rational& rate, Rational& other) {
    const bool keeps_all_reachable = action == 0 && target == (state + 1) % states;
    if (!keeps_all_reachable && !draws.one_in(4)) {
      rate = 0;
      other = draws.one_in(2) ? other : 0;
    }
  });
  return draft;
}

Draft lost_jump_case(Draws& draws, std::size_t index) {
  Draft draft = ordinary_model(draws, 3 + draws.below(2), 2);
  use_uniform_reference(draft);
  const std::size_t state = draws.below(draft.state_count());
  if (index % 2 == 0) {
    draft.choices[state][draws.below(2)]->perturbed_rates[(state + 1) % draft.state_count()] = 0;
  } else {
    hide_state(draft, state, Models::perturbed);
  }
  return draft;
}

Draft absorbing_case(Draws& draws, std::size_t index) {
  Draft draft = ordinary_model(draws, 3 + index % 3, 2 + index % 2);
  const std::size_t absorbing = draws.below(draft.state_count());
  for (auto& choice : draft.choices[absorbing]) {
    scale_rates(choice.value(), 0);
  }
  if (index % 2 == 0) {
    start_in(draft, (absorbing + 1) % draft.state_count());
  }
  return draft;
}

/// A state that is never visited, and whose rewards fall by `factor`, so that it would dominate any maximum.
Draft with_costly_hidden_state(Draft draft, std::size_t hidden, Models models, const Rational& factor) {
  hide_state(draft, hidden, models);
  for (auto& choice : draft.choices[hidden]) {
    choice->reward *= factor;
  }
  return draft;
}

Draft unreachable_case(Draws& draws, std::size_t index) {
  Draft draft = ordinary_model(draws, 3 + draws.below(3), 2);
  if (index % 3 != 2) {
    use_uniform_reference(draft);
  }
  const std::size_t hidden = draws.below(draft.state_count());
  return with_costly_hidden_state(draft, hidden, index % 2 == 0 ? Models::both : Models::baseline, 8);
}

Draft zero_weight_case(Draws& draws, std::size_t index) {
  Draft draft = ordinary_model(draws, 3 + index % 2, 2 + index % 3);
  draft.tau = power_of_two(draws, -9, -7);
  const std::size_t hidden = draws.below(draft.state_count());
  return with_costly_hidden_state(draft, hidden, index % 2 == 0 ? Models::both : Models::baseline, 1024);
}

Draft unavailable_case(Draws& draws, std::size_t index) {
  Draft draft = ordinary_model(draws, 2 + index % 4, 2 + index % 3);
  for (const std::size_t state : indices(draft.state_count())) {
    auto& row = draft.choices[state];
    const std::size_t gone = draws.below(row.size());
    if (state == 0 || !draws.one_in(3)) {
      row[(gone + 1) % row.size()]->policy += row[gone]->policy;
      row[(gone + 1) % row.size()]->reference += row[gone]->reference;
      row[gone].reset();
    }
  }
  if (index % 2 == 1) {  // Every cost is negative, so a 0 that stands in for a missing one wins each maximum.
    edit_choices(draft, [](Draft::Choice& choice) {
      choice.perturbed_rates = choice.rates;
      choice.perturbed_reward = 4 * choice.reward;
    });
  }
  return draft;
}

Draft negative_reward_case(Draws& draws, std::size_t index) {
  Draft draft = ordinary_model(draws);
  const Rational shift = index % 2 == 0 ? 2 : 16;
  edit_choices(draft, [&](Draft::Choice& choice) {
    choice.reward -= shift;
    choice.perturbed_reward -= shift;
  });
  draft.choices[0][0]->reward = index % 3 == 2 ? 0 : -shift;
  return draft;
}

Draft zero_temperature_case(Draws& draws, std::size_t /*index*/) {
  Draft draft = ordinary_model(draws);
  draft.tau = 0;
  return draft;
}

Draft zero_times_infinity_case(Draws& draws, std::size_t index) {
  Draft draft = ordinary_model(draws, 3 + index % 2, 2);
  const std::size_t state = draws.below(draft.state_count());
  auto& row = draft.choices[state];
  row[0]->perturbed_rates[(state + 1) % draft.state_count()] = 0;
  if (index % 2 == 0) {
    hide_state(draft, state, Models::both);
    scale_rates(row[1].value(), 1 << 14);
  } else {
    row[1]->policy += std::exchange(row[0]->policy, 0);
  }
  return draft;
}

}  // namespace

std::vector<BugFamily> structural_families() {
  constexpr Tier kStandard = Tier::standard;
  return {{"plain", kStandard, "The formula itself is wrong; with |S| = |A|, swapped axes raise no error",
           "Compare it with the definition; rates are [state][action][next state]", square_case},
          {"rectangular", kStandard, "The code assumes |S| = |A|, or more than one of each",
           "Take each size from its own axis, and do not squeeze arrays", rectangular_case},
          {"discount-rate", kStandard, "A factor of r is missing, which r = 1 hides",
           "The occupancy has a factor r, and values a factor 1/r", discount_case},
          {"uniform-reference", kStandard, "The uniform pair mixes up |S|, |A| and |S||A|",
           "Each pair has weight 1/(|S||A|), and the bound adds KL(d‖uniform)", uniform_case},
          {"unperturbed", kStandard, "Equal models or ε = 0 lead to 0/0, or to a shortcut that is wrong",
           "Let the general formula handle them", unperturbed_case},
          {"zero-log-zero", kStandard, "0·log 0 gives NaN where π or ρ is 0",
           "Use xlogy or rel_entr, or leave those terms out", zero_probability_case},
          {"zero-rates", kStandard, "A term of ℓ with λ = 0 gives NaN, or is dropped",
           "The term is λ̃ there, as in kl_div(λ, λ̃)", zero_rate_case},
          {"lost-jump", kStandard, "An infinite cost is clipped, or ∞ − ∞ gives NaN",
           "ℓ is +∞ where λ > 0 = λ̃, f where d > 0 = d̃, and so is their soft maximum", lost_jump_case},
          {"absorbing", kStandard, "A state's total rate is 0, and the code divides by it",
           "Work with rI − Q, which is never singular", absorbing_case},
          {"unreachable", kStandard, "A state with d = 0 enters a sum, a maximum or a logarithm",
           "Leave it out of all but state_max_constraint", unreachable_case},
          {"zero-weight", kStandard, "The largest exponent has weight 0, so the shift underflows all the others",
           "Drop the terms of weight 0 before taking the maximum", zero_weight_case},
          {"unavailable-actions", kStandard, "An action whose reward is null is counted, or spreads NaN",
           "Mask it out of every sum and maximum", unavailable_case},
          {"negative-rewards", kStandard, "Rewards are clipped, or a running maximum starts at 0",
           "Allow any sign; only the quantities with log R need R > 0", negative_reward_case},
          {"zero-temperature", Tier::strict, "The code divides by τ = 0",
           "Take the limit: hard maxima and a greedy policy", zero_temperature_case},
          {"zero-times-infinity", Tier::strict, "An infinite cost of weight 0 gives NaN, or pivoting leaves d ≠ 0",
           "Find the visited states by reachability, and sum over those only", zero_times_infinity_case}};
}

}  // namespace certmdp
