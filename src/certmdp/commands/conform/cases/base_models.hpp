#pragma once

#include <functional>

#include "certmdp/core/model/draft.hpp"
#include "certmdp/generate/draws.hpp"

namespace certmdp {

// The parts that the bug families are made of. Published vectors depend on every draw here: add, but never change.

/// k/denominator, with k from `least` to `most`.
Rational on_grid(Draws& draws, int least, int most, int denominator);
Rational power_of_two(Draws& draws, int least_exponent, int most_exponent);

/// Every rate, reward and probability is positive and of ordinary size, and everything is perturbed.
Draft ordinary_model(Draws& draws, std::size_t states, std::size_t actions);
/// The same with 2 to 5 states and 2 to 4 actions. In some, the reference is uniform.
Draft ordinary_model(Draws& draws);

void edit_choices(Draft& draft, const std::function<void(Draft::Choice&)>& edit);
/// Visits the rates of both models for each available action and each other state.
void edit_rates(Draft& draft, const std::function<void(std::size_t state, std::size_t action, std::size_t target,
                                                       Rational& rate, Rational& perturbed)>& edit);
void scale_rates(Draft::Choice& choice, const Rational& factor);

/// The number of actions must be a power of two.
void use_uniform_reference(Draft& draft);
void start_in(Draft& draft, std::size_t state);

enum class Models { baseline, perturbed, both };

/// Makes `hidden` unreachable in the chosen models. It is left so slowly that no pivoting rule picks its row, so
/// any elimination gives its occupancy as an exact zero.
void hide_state(Draft& draft, std::size_t hidden, Models models);

}  // namespace certmdp
