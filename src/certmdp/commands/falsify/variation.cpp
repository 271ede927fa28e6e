#include "certmdp/commands/falsify/variation.hpp"

#include "certmdp/core/solve/optimal_values.hpp"
#include "certmdp/core/theory/needs.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp::conjecture {
namespace {

Balls optimal_policy_of(const Evaluation& evaluation, const Variation& variation) {
  const Case& problem = evaluation.problem();
  const Model& model = variation.policy == OtherPolicy::perturbed_optimal ? *problem.perturbed : *problem.baseline;
  const Bellman equation{problem, model, evaluation.baseline().numbers(),
                         variation.discount_rate ? *variation.discount_rate : evaluation.r(), variation.policy_tau};
  OptimalPolicy policy = solve_optimal_policy(equation, solve_optimal_values(equation, evaluation.precision()));
  if (!policy.open_states.empty()) {
    throw Undecided("two actions could be neither separated nor shown to tie");
  }
  return std::move(policy.probabilities);
}

}  // namespace

unsigned needs_left(unsigned needs, bool sets_discount_rate, std::optional<OtherPolicy> policy) {
  if (policy) {
    needs &= ~needs::kPolicy;
    needs |= *policy == OtherPolicy::reference ? needs::kNothing : needs::kRewards | needs::kDiscountRate;
  }
  return sets_discount_rate ? needs & ~needs::kDiscountRate : needs;
}

Evaluation varied(const Evaluation& evaluation, const Variation& variation, bool uses_policy) {
  Case problem = evaluation.problem();
  Baseline::Replacements replaced{variation.discount_rate, {}};
  if (variation.policy == OtherPolicy::reference) {
    problem.policy_kind = PolicyKind::table;
    problem.policy = problem.reference;
  } else if (variation.policy) {
    replaced.policy = optimal_policy_of(evaluation, variation);
  } else if (uses_policy && problem.policy_kind == PolicyKind::optimal) {
    replaced.policy = evaluation.baseline().policy();
  }
  const auto shared = std::make_shared<const Case>(std::move(problem));
  return {shared, std::make_shared<const Baseline>(shared, evaluation.precision(), std::move(replaced))};
}

}  // namespace certmdp::conjecture
