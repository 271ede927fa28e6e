#include "certmdp/core/claims/fine_grid.hpp"
#include "certmdp/core/claims/statements.hpp"
#include "certmdp/core/model/draft.hpp"
#include "certmdp/core/numeric/verdict.hpp"
#include "certmdp/core/theory/discrete_time.hpp"

namespace certmdp {
namespace {

/// From above by data processing: a step shows no more than the whole path does. From below by the terms of the
/// direct jumps, whose probabilities are within a factor exp(CΔ) of λΔ.
void state_entropy_limit(const Evaluation& evaluation, Conditions& conditions) {
  const Balls& rates = evaluation.policy_entropy_rate();
  const Ball largest = maximum(rates);
  if (largest.is_zero() || !decided(greater(largest, 0))) {
    return;
  }
  const Chain& chain = evaluation.dynamics().chain();
  const Ball constant = expansion_constant(evaluation);
  Balls sensitivity(rates.size());
  for (const std::size_t state : indices(rates.size())) {
    for (const std::size_t edge : chain.edges(state)) {
      const Ball& rate = chain.rates[edge];
      const Ball& perturbed = evaluation.perturbed_dynamics().chain().rates[edge];
      sensitivity[state] += 2 * perturbed + 6 * rate + 2 * rate * abs(log(perturbed / rate));
    }
  }
  const Integer steps = steps_above((1 << 20) * constant * (1 + maximum(sensitivity) / largest));
  const Ball count = evaluation.enclose(Rational(steps));
  const DiscreteTime discrete(evaluation, steps);
  for (const std::size_t state : indices(rates.size())) {
    if (!chain.edges(state).empty()) {
      const Ball scaled = count * discrete.step_divergence(state);
      conditions.at_least("N·KL(p‖p̃) ≥ ℓ − O(1/N)", scaled, rates[state] - constant * sensitivity[state] / count);
      conditions.at_least("N·KL(p‖p̃) ≤ ℓ + O(1/N)", rates[state] + chain.exit_rate(state) * largest / count, scaled);
    }
  }
}

void state_time_unit(const Evaluation& evaluation, Draft draft, Conditions& conditions) {
  const Rational factor(60, 7);
  draft.for_each_choice([&](std::size_t, std::size_t, Draft::Choice& choice) {
    for (const std::size_t target : indices(choice.rates.size())) {
      choice.rates[target] *= factor;
      choice.perturbed_rates[target] *= factor;
    }
  });
  draft.discount_rate *= factor;
  draft.tau *= factor;
  const Evaluation faster(to_case(draft), evaluation.precision());
  conditions.equal("a change of time unit multiplies the local constraint", local_set(faster).at(faster.tau()),
                   evaluation.enclose(factor) * local_set(evaluation).at(evaluation.tau()));
}

/// The case with the baseline as its perturbed model, but with every number under a new id.
Case with_disguised_baseline(Case problem) {
  auto numbers = std::make_shared<NumberPool>(*problem.numbers);
  auto model = std::make_shared<Model>(*problem.baseline);
  const NumberId unfolded_one = numbers->variable(1);
  for (Jump& jump : model->jumps) {
    jump.rate = numbers->apply(Operation::multiply, jump.rate, unfolded_one);
  }
  for (NumberId& reward : model->rewards) {
    reward = numbers->apply(Operation::multiply, reward, unfolded_one);
  }
  problem.numbers = std::move(numbers);
  problem.perturbed = std::move(model);
  return problem;
}

/// Equal ids give an exact 0 without the formulas. So those are run too, on equal numbers under other ids. Their
/// enclosure cannot show that a constraint is 0, but it can show that it is not.
void state_zero_constraints(const Evaluation& evaluation, Conditions& conditions) {
  const auto unperturbed = std::make_shared<const Case>(without_perturbation(evaluation.problem()));
  const auto baseline = std::make_shared<const Baseline>(unperturbed, evaluation.precision());
  const Evaluation still(unperturbed, baseline);
  const Evaluation disguised(std::make_shared<const Case>(with_disguised_baseline(*unperturbed)), baseline);
  for (const auto set : {reward_set, global_set, local_set}) {
    conditions.equal("the unperturbed model has a constraint of 0", set(still).at(still.tau()), 0);
    // Every ladder starts without exact forms, which would only cost time here.
    if (!evaluation.precision().exact()) {
      const Ball by_formula = set(disguised).at(disguised.tau());
      if (!overlaps(by_formula, 0)) {
        conditions.equal("the formulas give a copy of the baseline a constraint of 0", by_formula, 0);
      }
    }
  }
}

void state_nondegeneracy(const Evaluation& evaluation, Conditions& conditions) {
  const Chain& chain = evaluation.dynamics().chain();
  const Chain& perturbed = evaluation.perturbed_dynamics().chain();
  if (!assume_few_states(evaluation, conditions) ||
      !conditions.assume(chain.first == perturbed.first && chain.targets == perturbed.targets,
                         "the two chains have different jumps", "against Assumption 3.5")) {
    return;
  }
  state_entropy_limit(evaluation, conditions);
  state_zero_constraints(evaluation, conditions);
  if (std::optional<Draft> draft = to_draft(evaluation.problem())) {
    state_time_unit(evaluation, std::move(*draft), conditions);
  }
}

}  // namespace

Claim continuous_nondegeneracy_claim() {
  return {
      {"continuous-nondegeneracy", "§3.2",
       "The continuous-time sets do not degenerate: the unperturbed model has a constraint of 0, ℓ is the limit "
       "of N times one step's KL divergence, and multiplying λ, r and τ by k multiplies local_constraint by k.",
       R"(\Psi(\theta) = 0, \quad N \mathrm{KL}(p \| \tilde{p}) \to \ell, \quad \Psi(k \lambda, k r, k \tau) = k \Psi)"},
      needs::kLogValue | needs::kTau,
      state_nondegeneracy,
      nullptr,
      true};
}

}  // namespace certmdp
