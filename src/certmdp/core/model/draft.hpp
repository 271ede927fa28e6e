#pragma once

#include <optional>
#include <vector>

#include "certmdp/core/model/case.hpp"

namespace certmdp {

/// A small case as dense tables of rationals, for code that builds or edits cases.
/// `initial`, `policy` and `reference` are weights: `to_case` normalizes them.
struct Draft {
  struct Choice {
    /// By next state; the entry of the state itself is ignored.
    std::vector<Rational> rates;
    std::vector<Rational> perturbed_rates;
    Rational reward = 1;
    Rational perturbed_reward = 1;
    Rational policy = 1;
    Rational reference = 1;

    bool operator==(const Choice&) const = default;
  };

  /// Every action available, with no jumps, rewards of 1, uniform distributions and a start in state 0.
  Draft(std::size_t states, std::size_t actions);

  /// [state][action]; empty for an unavailable action.
  std::vector<std::vector<std::optional<Choice>>> choices;
  std::vector<Rational> initial;
  Rational discount_rate = 1;
  Rational tau = 1;
  Rational epsilon;

  [[nodiscard]] std::size_t state_count() const { return choices.size(); }
  [[nodiscard]] std::size_t action_count() const { return choices.front().size(); }

  /// Calls `visit(state, action, choice)` for every available action.
  template <typename Visit>
  void for_each_choice(Visit visit) {
    for (const std::size_t state : indices(state_count())) {
      for (const std::size_t action : indices(action_count())) {
        if (auto& choice = choices[state][action]) {
          visit(state, action, *choice);
        }
      }
    }
  }

  /// Whether `to_case` can take it: r > 0, τ ≥ 0, no negative rate or weight, a positive reference, and some
  /// weight in every distribution.
  [[nodiscard]] bool is_valid() const;

  bool operator==(const Draft&) const = default;
};

Case to_case(const Draft& draft);

/// Nothing if the case has a number that is not rational, lacks an input, or is too large for dense tables.
std::optional<Draft> to_draft(const Case& problem);

}  // namespace certmdp
