#include "certmdp/generate/case_families.hpp"

#include <algorithm>

#include "certmdp/generate/tight_cases.hpp"

namespace certmdp {
namespace {

using Choice = Draft::Choice;

/// Calls `visit(state, target, rate, perturbed_rate)` for every jump that the model could have.
template <typename Visit>
void for_each_rate(Draft& draft, Visit visit) {
  draft.for_each_choice([&](std::size_t state, std::size_t, Choice& choice) {
    for (const std::size_t target : indices(draft.state_count())) {
      if (target != state) {
        visit(state, target, choice.rates[target], choice.perturbed_rates[target]);
      }
    }
  });
}

template <typename Predicate>
void remove_jumps(Draft& draft, Predicate removed) {
  for_each_rate(draft, [&](std::size_t state, std::size_t target, Rational& rate, Rational& perturbed) {
    if (removed(state, target)) {
      rate = perturbed = 0;
    }
  });
}

/// Sets each perturbed number to the baseline's times a new `factor()`.
template <typename Factor>
void perturb_by(Draft& draft, Factor factor) {
  for_each_rate(draft,
                [&](std::size_t, std::size_t, Rational& rate, Rational& perturbed) { perturbed = rate * factor(); });
  draft.for_each_choice(
      [&](std::size_t, std::size_t, Choice& choice) { choice.perturbed_reward = choice.reward * factor(); });
}

Choice& some_choice(std::vector<std::optional<Choice>>& row, Draws& draws) {
  std::size_t action = draws.below(row.size());
  while (!row[action]) {
    action = (action + 1) % row.size();
  }
  return row[action].value();
}

void sparse(Draft& draft, Draws& draws) {
  remove_jumps(draft, [&](std::size_t, std::size_t) { return !draws.one_in(3); });
}

void birth_death(Draft& draft, Draws& /*draws*/) {
  remove_jumps(draft, [](std::size_t from, std::size_t to) { return from + 1 != to && to + 1 != from; });
}

void absorbing(Draft& draft, Draws& draws) {
  const std::size_t first_absorbing = draft.state_count() - 1 - draws.below((draft.state_count() + 1) / 2);
  remove_jumps(draft, [&](std::size_t from, std::size_t) { return from >= first_absorbing; });
}

void unreachable(Draft& draft, Draws& /*draws*/) {
  remove_jumps(draft, [&](std::size_t, std::size_t to) { return to + 1 == draft.state_count(); });
  draft.initial.back() = 0;
  draft.initial.front() = 1;
}

void masked(Draft& draft, Draws& draws) {
  for (auto& row : draft.choices) {
    Choice& kept = some_choice(row, draws);
    kept.policy += 1;
    for (auto& choice : row) {
      if (choice && &*choice != &kept && draws.one_in(2)) {
        choice.reset();
      }
    }
  }
}

template <typename Weight>
void concentrate_policy(Draft& draft, Draws& draws, Weight other_weight) {
  draft.for_each_choice([&](std::size_t, std::size_t, Choice& choice) { choice.policy = other_weight(); });
  for (auto& row : draft.choices) {
    some_choice(row, draws).policy = 1;
  }
}

void deterministic(Draft& draft, Draws& draws) {
  concentrate_policy(draft, draws, [] { return Rational(0); });
}

void nearly_deterministic(Draft& draft, Draws& draws) {
  concentrate_policy(draft, draws, [&] { return draws.of_magnitude(-30, -4); });
}

void skewed_reference(Draft& draft, Draws& draws) {
  const int least_exponent = draws.one_in(3) ? -9 : 0;
  draft.for_each_choice(
      [&](std::size_t, std::size_t, Choice& choice) { choice.reference = draws.of_magnitude(least_exponent, 0); });
}

void reference_policy(Draft& draft, Draws& draws) {
  if (draws.one_in(2)) {
    skewed_reference(draft, draws);
  }
  draft.for_each_choice([](std::size_t, std::size_t, Choice& choice) { choice.policy = choice.reference; });
}

void stiff(Draft& draft, Draws& draws) {
  const bool apart = draws.one_in(2);
  for_each_rate(draft, [&](std::size_t, std::size_t, Rational& rate, Rational& perturbed) {
    const Rational scale = power(10, draws.between(-12, 12));
    rate *= scale;
    perturbed *= apart ? power(10, draws.between(-12, 12)) : scale;
  });
}

void extreme_discount(Draft& draft, Draws& draws) { draft.discount_rate = power(10, draws.between(-6, 6)); }
void cold(Draft& draft, Draws& draws) { draft.tau = power(10, draws.between(-9, -2)); }
void hot(Draft& draft, Draws& draws) { draft.tau = power(10, draws.between(2, 15)); }

void unperturbed(Draft& draft, Draws& /*draws*/) {
  perturb_by(draft, [] { return Rational(1); });
}

void tiny_perturbation(Draft& draft, Draws& draws) {
  const Rational size = power(10, draws.between(-30, -2));
  perturb_by(draft, [&] { return 1 + size * draws.between(-9, 9); });
}

void huge_perturbation(Draft& draft, Draws& draws) {
  perturb_by(draft, [&] { return draws.of_magnitude(-15, 15); });
}

void rewards_only(Draft& draft, Draws& /*draws*/) {
  for_each_rate(draft, [](std::size_t, std::size_t, Rational& rate, Rational& perturbed) { perturbed = rate; });
}

void rates_only(Draft& draft, Draws& /*draws*/) {
  draft.for_each_choice([](std::size_t, std::size_t, Choice& choice) { choice.perturbed_reward = choice.reward; });
}

void lost_jumps(Draft& draft, Draws& draws) {
  for_each_rate(
      draft, [&](std::size_t, std::size_t, Rational&, Rational& perturbed) { perturbed *= draws.one_in(3) ? 0 : 1; });
}

void added_jumps(Draft& draft, Draws& draws) {
  for_each_rate(draft, [&](std::size_t, std::size_t, Rational& rate, Rational&) { rate *= draws.one_in(2) ? 0 : 1; });
}

void signed_rewards(Draft& draft, Draws& draws) {
  draft.for_each_choice([&](std::size_t, std::size_t, Choice& choice) {
    choice.reward -= draws.between(0, 6);
    choice.perturbed_reward -= draws.between(0, 6);
  });
}

/// Several of the shapes above at once.
void mixed(Draft& draft, Draws& draws) {
  for (const auto shape :
       {sparse, absorbing, unreachable, masked, nearly_deterministic, deterministic, skewed_reference, stiff,
        extreme_discount, cold, hot, tiny_perturbation, rewards_only, added_jumps}) {
    if (draws.one_in(5)) {
      shape(draft, draws);
    }
  }
}

Draft plain_draft(std::size_t states, std::size_t actions, bool is_dense, Draws& draws) {
  Draft draft(states, actions);
  for_each_rate(draft, [&](std::size_t from, std::size_t to, Rational& rate, Rational& perturbed) {
    if (is_dense || to == (from + 1) % states || draws.below(states) < 2) {
      rate = draws.small_fraction();
      perturbed = draws.small_fraction();
    }
  });
  draft.for_each_choice([&](std::size_t, std::size_t, Choice& choice) {
    choice.reward = draws.small_fraction();
    choice.perturbed_reward = draws.small_fraction();
    choice.policy = draws.between(1, 9);
  });
  if (draws.one_in(2)) {
    std::ranges::generate(draft.initial, [&] { return Rational(draws.between(1, 9)); });
  }
  draft.discount_rate = draws.small_fraction() / 2;
  draft.tau = draws.small_fraction() / 2;
  draft.epsilon = Rational(draws.between(0, 4)) / 4;
  return draft;
}

}  // namespace

Draft dense_draft(std::size_t states, std::size_t actions, Draws& draws) {
  return plain_draft(states, actions, true, draws);
}

const std::vector<CaseFamily>& case_families() {
  static const std::vector<CaseFamily> families{
      {"dense", [](Draft&, Draws&) {}},
      {"sparse", sparse},
      {"birth-death", birth_death},
      {"absorbing", absorbing},
      {"unreachable", unreachable},
      {"one-state", [](Draft& draft, Draws& draws) { draft = dense_draft(1, draft.action_count(), draws); }, false},
      {"one-action", [](Draft& draft, Draws& draws) { draft = dense_draft(draft.state_count(), 1, draws); }},
      {"masked", masked},
      {"deterministic", deterministic},
      {"nearly-deterministic", nearly_deterministic},
      {"skewed-reference", skewed_reference},
      {"reference-policy", reference_policy},
      {"stiff", stiff},
      {"extreme-discount", extreme_discount},
      {"cold", cold},
      {"hot", hot},
      {"unperturbed", unperturbed},
      {"tiny-perturbation", tiny_perturbation},
      {"huge-perturbation", huge_perturbation},
      {"rewards-only", rewards_only},
      {"rates-only", rates_only},
      {"lost-jumps", lost_jumps},
      {"added-jumps", added_jumps},
      {"signed-rewards", signed_rewards},
      {"tight-reward", make_reward_bound_tight},
      {"tight-global", make_global_bound_tight, false},
      {"tight-local", make_local_bound_tight},
      {"tight-uniform", make_uniform_bound_tight, false},
      {"nearly-tight", make_some_bound_nearly_tight, false},
      {"mixed", mixed},
      {"tight-path", make_path_term_tight, false},
  };
  return families;
}

Draft draw_case(const Recipe& recipe) {
  Draws draws(recipe.seed);
  constexpr std::size_t kMostDenseRates = 2500;
  const bool is_dense = recipe.states * recipe.states * recipe.actions <= kMostDenseRates;
  Draft draft = plain_draft(recipe.states, recipe.actions, is_dense, draws);
  case_families().at(recipe.family).shape(draft, draws);
  return draft;
}

}  // namespace certmdp
