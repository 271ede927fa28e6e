#include "certmdp/core/theory/needs.hpp"

#include <fmt/core.h>

#include "certmdp/core/numeric/pool_values.hpp"
#include "certmdp/support/limits.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

/// The flag replaces any shift that the case has already.
std::string shift_advice(const Case& problem) {
  return fmt::format("--reward-shift {} (or auto) mends it",
                     to_string(problem.reward_shift + automatic_shift(least_reward(problem))));
}

std::optional<SkipReason> nonuniform_reference(const Case& problem) {
  const Layout& layout = *problem.layout;
  for (const std::size_t state : indices(layout.state_count())) {
    const auto reason = [&](const std::string& cause) {
      return SkipReason{needs::kUniformReference, cause, cause + " in state " + excerpt(layout.states[state])};
    };
    for (const std::size_t action : indices(layout.actions.size())) {
      const std::optional<std::size_t> pair = layout.find_pair(state, action);
      if (!pair) {
        return reason(fmt::format("action {} is not available", excerpt(layout.actions[action])));
      }
      if (problem.reference[*pair] != problem.reference[layout.first_pair[state]]) {
        return reason("the reference policy is not uniform");
      }
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> nonpositive_reward(const Case& problem) {
  for (const auto& model : {problem.baseline, problem.perturbed}) {
    for (const std::size_t pair : indices(model->rewards.size())) {
      if (problem.numbers->sign(model->rewards[pair]) <= 0) {
        return fmt::format("log R needs positive rewards, but the {}reward of {} is {}{}",
                           model == problem.baseline ? "" : "perturbed ", problem.layout->describe(pair),
                           number_text(*problem.numbers, model->rewards[pair]),
                           problem.reward_shift == 0 ? "" : " even after the shift");
      }
    }
  }
  return std::nullopt;
}

std::optional<SkipReason> unmet_need(const Case& problem, unsigned wanted) {
  using namespace needs;
  if ((wanted & kPolicy) != 0 && problem.policy_kind == PolicyKind::optimal) {
    wanted |= kOptimum;
  }
  const std::initializer_list<std::tuple<unsigned, bool, const char*>> inputs{
      {kRewards | kPositiveRewards, problem.has_rewards(), "the model has no rewards"},
      {kPolicy, problem.policy_kind != PolicyKind::missing, "no policy is given (--policy)"},
      {kInitial, !problem.initial.empty(), "no initial law is given (--initial)"},
      {kDiscountRate, problem.discount_rate.has_value(), "no discount rate is given (--discount-rate)"},
      {kTau | kPositiveTau, problem.tau.has_value(), "no τ is given (--tau)"},
      {kPositiveTau, problem.tau && *problem.tau > 0, "τ is 0"},
      {kHorizon, problem.horizon.has_value(), "no horizon is given (--horizon)"},
      {kSteps, problem.steps.has_value(), "no number of steps is given (--steps)"}};
  for (const auto& [need, is_met, reason] : inputs) {
    if ((wanted & need) != 0 && !is_met) {
      return SkipReason{wanted & need, reason, reason};
    }
  }
  if ((wanted & kFewStates) != 0 && problem.layout->state_count() > limits::kKernelStates) {
    return SkipReason{kFewStates, "exp(Q/N) is dense",
                      fmt::format("exp(Q/N) is dense, and the limit for it is {} states", limits::kKernelStates)};
  }
  if (const auto reward = (wanted & kPositiveRewards) != 0 ? nonpositive_reward(problem) : std::nullopt) {
    return SkipReason{kPositiveRewards, "log R needs positive rewards", *reward + "; " + shift_advice(problem)};
  }
  return (wanted & kUniformReference) != 0 ? nonuniform_reference(problem) : std::nullopt;
}

}  // namespace certmdp
