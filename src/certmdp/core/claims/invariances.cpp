#include <algorithm>

#include "certmdp/core/claims/statements.hpp"
#include "certmdp/core/model/draft.hpp"
#include "certmdp/core/theory/quantities.hpp"

namespace certmdp {
namespace {

/// A rewriting of a model, and what it does to each scalar quantity.
struct Rewriting {
  void (*edit)(Draft&);
  /// The factor by which the quantity changes; nothing if no rule applies.
  std::optional<Rational> (*factor)(std::string_view quantity);
};

Claim invariance(ClaimText text, Rewriting rewriting) {
  return {std::move(text), needs::kValue | needs::kTau,
          [rewriting](const Evaluation& evaluation, Conditions& conditions) {
            std::optional<Draft> draft = to_draft(evaluation.problem());
            if (!conditions.assume(draft.has_value(), "it is checked on small models with rational numbers")) {
              return;
            }
            rewriting.edit(*draft);
            const Evaluation rewritten(to_case(*draft), evaluation.precision());
            for (const Quantity& quantity : quantities()) {
              const std::optional<Rational> factor = rewriting.factor(quantity.name);
              if (quantity.shape == Shape::scalar && factor && !unmet_need(evaluation.problem(), quantity.needs) &&
                  !unmet_need(rewritten.problem(), quantity.needs)) {
                conditions.equal(std::string(quantity.name), quantity.entries(rewritten).front().value(),
                                 evaluation.enclose(*factor) * quantity.entries(evaluation).front().value());
              }
            }
          }};
}

std::optional<Rational> unchanged(std::string_view /*quantity*/) { return 1; }

/// The uniform pair counts the states and the actions.
std::optional<Rational> unchanged_but_uniform(std::string_view quantity) {
  return quantity.starts_with("uniform") ? std::nullopt : unchanged(quantity);
}

void relabel(Draft& draft) {
  const auto rotate = [](auto& list) { std::rotate(list.begin(), list.begin() + 1, list.end()); };
  draft.for_each_choice([&](std::size_t, std::size_t, Draft::Choice& choice) {
    rotate(choice.rates);
    rotate(choice.perturbed_rates);
  });
  rotate(draft.initial);
  rotate(draft.choices);
  for (auto& row : draft.choices) {
    std::ranges::reverse(row);
  }
}

void split_first_action(Draft& draft) {
  for (auto& row : draft.choices) {
    std::optional<Draft::Choice> twin = row.front();
    if (twin) {
      twin->policy /= 3;
      twin->reference /= 3;
      row.front()->policy -= twin->policy;
      row.front()->reference -= twin->reference;
    }
    row.push_back(std::move(twin));
  }
}

void add_unreachable_state(Draft& draft) {
  draft.choices.push_back(draft.choices.front());
  draft.initial.emplace_back(0);
  draft.for_each_choice([&](std::size_t state, std::size_t, Draft::Choice& choice) {
    choice.rates.emplace_back(0);
    choice.perturbed_rates.emplace_back(0);
    if (state + 1 == draft.state_count()) {
      choice.rates.front() = 2;
      choice.perturbed_reward = 1000;
    }
  });
}

constexpr int kRewardFactor = 12;

void scale_rewards(Draft& draft) {
  draft.for_each_choice([](std::size_t, std::size_t, Draft::Choice& choice) {
    choice.reward *= kRewardFactor;
    choice.perturbed_reward *= kRewardFactor;
  });
}

std::optional<Rational> reward_scaling_factor(std::string_view quantity) {
  // These weigh rewards against τ, which stays as it is.
  for (const std::string_view unscaled : {"regularized_value", "optimal_value", "reward_constraint", "reward_bound"}) {
    if (quantity == unscaled) {
      return std::nullopt;
    }
  }
  const bool is_in_value_units =
      quantity.ends_with("value") || quantity.ends_with("bound") || quantity == "local_bound_ceiling";
  return is_in_value_units ? kRewardFactor : 1;
}

}  // namespace

Claim relabelling_claim() {
  return invariance(
      {"invariance-relabelling", "the definitions",
       "Renumbering the states and the actions changes no scalar quantity.", R"(q(\sigma \theta) = q(\theta))"},
      {relabel, unchanged});
}

Claim action_splitting_claim() {
  return invariance({"invariance-split-action", "the definitions",
                     "Splitting an action into two copies, with π and μ divided alike, changes no scalar quantity "
                     "but the uniform pair.",
                     R"(q(\theta_{\mathrm{split}}) = q(\theta))"},
                    {split_first_action, unchanged_but_uniform});
}

Claim unreachable_state_claim() {
  return invariance({"invariance-unreachable-state", "the definitions",
                     "Adding a state that cannot be reached changes no scalar quantity but the uniform pair and "
                     "state_max_constraint.",
                     R"(q(\theta + s) = q(\theta))"},
                    {add_unreachable_state, [](std::string_view quantity) {
                       return quantity == "state_max_constraint" ? std::nullopt : unchanged_but_uniform(quantity);
                     }});
}

Claim reward_scaling_claim() {
  return invariance({"invariance-reward-scale", "the definitions",
                     "Multiplying all rewards by k multiplies the plain values and the logarithmic bounds by k, and "
                     "leaves their constraints as they are.",
                     R"(J(k R) = k J(R), \quad \Phi(k R) = \Phi(R), \quad \Psi(k R) = \Psi(R))"},
                    {scale_rewards, reward_scaling_factor});
}

}  // namespace certmdp
