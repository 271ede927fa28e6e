// Families that hunt rounding, overflow and early stopping.
#include <algorithm>
#include <numeric>

#include "certmdp/commands/conform/cases/base_models.hpp"
#include "certmdp/commands/conform/cases/bug_families.hpp"

namespace certmdp {
namespace {

/// Heavy discounting and a high τ: every quantity is well conditioned, so the tolerances are at their tightest.
Draft last_digits_case(Draws& draws, std::size_t index) {
  Draft draft = ordinary_model(draws, 2 + index % 2, 2);
  draft.discount_rate = draws.between(3, 5);
  draft.tau = draws.between(8, 14);
  edit_choices(draft, [&](Draft::Choice& choice) {
    scale_rates(choice, Rational(1, 8));
    choice.reward += 2;
    choice.perturbed_reward += 1;
  });
  if (index % 3 != 2) {
    use_uniform_reference(draft);
  }
  return draft;
}

template <int kLeastExponent, int kMostExponent>
Draft temperature_case(Draws& draws, std::size_t /*index*/) {
  Draft draft = ordinary_model(draws);
  draft.tau = power_of_two(draws, kLeastExponent, kMostExponent);
  return draft;
}

Draft frozen_case(Draws& draws, std::size_t index) {
  Draft draft = temperature_case<-126, -120>(draws, index);
  edit_choices(draft, [](Draft::Choice& choice) { choice.reward *= 256; });
  return draft;
}

Draft dominant_term_case(Draws& draws, std::size_t index) {
  Draft draft = ordinary_model(draws, 2 + index % 3, 2);
  auto& row = draft.choices[draws.below(draft.state_count())];
  row[0]->reward *= power_of_two(draws, 8, 12);
  if (index % 2 == 1) {
    row[0]->reference = power_of_two(draws, -22, -12);
    row[1]->reference = 1 - row[0]->reference;
  }
  return draft;
}

Draft near_equal_case(Draws& draws, std::size_t index) {
  Draft draft = ordinary_model(draws, 2 + index % 3, 2);
  const Rational step = power(2, index % 2 == 0 ? -22 : -16);
  const auto nudged = [&](const Rational& value, int units) { return value + units * step; };
  edit_rates(draft, [&](std::size_t, std::size_t, std::size_t, Rational& rate, Rational& perturbed) {
    perturbed = nudged(rate, draws.one_in(2) ? 1 : -3);
  });
  draft.for_each_choice([&](std::size_t, std::size_t action, Draft::Choice& choice) {
    choice.perturbed_reward = nudged(choice.reward, draws.one_in(2) ? 2 : -2);
    choice.policy = nudged(choice.reference, action == 0 ? 1 : -1);
  });
  return draft;
}

/// The fastest state is left between 2^(kExponent − 1) and 2^kExponent times faster than rewards are discounted.
template <int kExponent>
Draft stiff_case(Draws& draws, std::size_t index) {
  Draft draft = ordinary_model(draws, 2 + index % 2, 2);
  Rational fastest;
  edit_choices(draft, [&](Draft::Choice& choice) {
    scale_rates(choice, index % 3 == 2 ? 64 : 4);
    fastest = std::max(fastest, std::accumulate(choice.rates.begin(), choice.rates.end(), Rational()));
  });
  for (draft.discount_rate = power(2, -kExponent - 1); draft.discount_rate * power(2, kExponent) < fastest;) {
    draft.discount_rate *= 2;
  }
  draft.epsilon *= draft.discount_rate;
  return draft;
}

Draft tiny_numbers_case(Draws& draws, std::size_t index) {
  Draft draft = ordinary_model(draws);
  const Rational factor = power_of_two(draws, index % 4 < 2 ? -60 : -110, index % 4 < 2 ? -45 : -104);
  Draft::Choice& choice = draft.choices[draws.below(draft.state_count())][1].value();
  if (index % 2 == 0) {
    scale_rates(choice, factor);
  } else {
    choice.reward *= factor;
    choice.perturbed_reward *= factor;
  }
  return draft;
}

Draft rate_ratio_case(Draws& draws, std::size_t index) {
  Draft draft = ordinary_model(draws, 2 + index % 2, 2);
  Draft::Choice& choice = draft.choices[0][0].value();
  choice.rates[1] *= power_of_two(draws, -120, -116);
  choice.perturbed_rates[1] *= power_of_two(draws, 18, 22);
  if (index % 2 == 1) {
    std::swap(choice.rates[1], choice.perturbed_rates[1]);
  }
  return draft;
}

/// A chain that is hard to climb, whose rarest state has the largest cost.
Draft tiny_occupancy_case(Draws& draws, std::size_t index) {
  Draft draft = ordinary_model(draws, 6 + index % 3, 2);
  const Rational climb = power_of_two(draws, -13, -11);
  edit_rates(draft, [&](std::size_t state, std::size_t, std::size_t target, Rational& rate, Rational& perturbed) {
    rate *= target == state + 1 ? climb : Rational(target < state ? 1 : 0);
    perturbed = target == state + 1 ? rate / 2 : rate;
  });
  start_in(draft, 0);
  draft.tau = power_of_two(draws, -7, -5);
  return draft;
}

}  // namespace

std::vector<BugFamily> numerical_families() {
  constexpr Tier kStandard = Tier::standard;
  constexpr Tier kStrict = Tier::strict;
  return {{"last-digits", kStandard, "Digits are lost to a guard such as + 1e-12, a cast, or a loose stopping rule",
           "Remove the guard, keep one precision throughout, and reply with every digit", last_digits_case},
          {"cold", kStandard, "exp(x/τ) overflows at small τ", "Subtract the largest x first, as logsumexp does",
           temperature_case<-14, -10>},
          {"hot", kStandard, "A soft maximum at large τ loses its weights, or is replaced by the mean",
           "Keep the weights inside the logarithm", temperature_case<6, 10>},
          {"dominant-term", kStandard, "One term dominates a soft maximum, and overflows or loses its weight",
           "Shift by the largest x; the result is still τ log w below it", dominant_term_case},
          {"near-equal", kStandard, "ℓ or KL cancels, even to a negative number, when the two sides are close",
           "Sum non-negative terms, with a series for u − 1 − log u near u = 1", near_equal_case},
          {"slow-discount", kStandard, "An iteration stops early when r is small beside the rates",
           "The error is the last step times (total rate)/r: use policy iteration", stiff_case<9>},
          {"tiny-numbers", kStandard, "A tiny rate or reward is clipped, or taken for 0",
           "Compare with 0 exactly, and add nothing inside a logarithm", tiny_numbers_case},
          {"frozen", kStrict, "x/τ itself overflows, or swamps log w, at tiny τ",
           "Subtract the largest x before dividing by τ", frozen_case},
          {"huge-tau", kStrict, "τ log Σ w·exp(x/τ) multiplies the rounding of 1 by τ", "Use log1p and expm1",
           temperature_case<30, 50>},
          {"rate-ratio", kStrict, "λ̃/λ overflows a float32, or λ̃/λ − 1 rounds to −1", "Far from 1, use log λ̃ − log λ",
           rate_ratio_case},
          {"stiff", kStrict, "r is lost when it is added to the rates, and iterations stall",
           "Eliminate without subtraction (Grassmann–Taksar–Heyman)", stiff_case<28>},
          {"tiny-occupancy", kStrict, "An occupancy far below rounding error is noise, or is taken for 0",
           "Eliminate without subtraction, and decide d = 0 by reachability", tiny_occupancy_case}};
}

}  // namespace certmdp
