#include "proofs_checks/symbolic/theorems.hpp"

#include "proofs_checks/symbolic/lemmas.hpp"

namespace certmdp {
namespace {

using ArgumentList = std::vector<Argument>;

/// ε less the constraint. The numeric claims take the sharpest case, where it is 0.
Symbolic spare_budget(SymbolicModel& model) {
  return model.symbol("spare", Sign::nonnegative, "ε at least the constraint",
                      [](const Evaluation&) { return Ball(0); });
}

Certificate surplus_of(const Symbolic& surplus) { return {{}, surplus, {}}; }

/// The numeric claims compare τ with 3τ first.
Symbolic warmer_tau(SymbolicModel& model) {
  return model.tau() +
         model.symbol("warming", Sign::nonnegative, "τ₂ ≥ τ", [](const Evaluation& e) { return 2 * e.tau(); });
}

WeightedFormulas reward_losses(SymbolicModel& model) {
  return {model.joint_reference(),
          model.table([&](std::size_t s, std::size_t a) { return model.reward(s, a) - model.perturbed_reward(s, a); })};
}

WeightedFormulas occupancy_cost_table(SymbolicModel& model) {
  return {model.joint_reference(),
          model.table([&](std::size_t s, std::size_t a) { return model.occupancy_cost(s, a); })};
}

WeightedFormulas local_cost_row(SymbolicModel& model, std::size_t s) {
  return {model.reference_row(s),
          model.row(s, [&](std::size_t, std::size_t a) { return model.perturbation_cost(s, a); })};
}

Defined define_perturbed_value(SymbolicModel& model) {
  return model.define(sum_over(model.states, [&](std::size_t s) {
    return model.perturbed_occupancy(s) / model.r() *
           model.policy_mean(s, [&](std::size_t, std::size_t a) { return model.perturbed_reward(s, a); });
  }));
}

/// log J̃ ≥ log(exp(E[log R] − loss)/r)
Goal log_value_goal(SymbolicModel& model, const Defined& value, const Symbolic& loss) {
  const Symbolic mean_log = model.expectation([&](std::size_t s, std::size_t a) { return log(model.reward(s, a)); });
  return {log(value.symbol), log(exp(mean_log - loss) / model.r())};
}

ArgumentList argue_reward_bound(SymbolicModel& model) {
  const SoftMaximum constraint = model.soft_maximum(reward_losses(model), model.tau());
  const Symbolic spare = spare_budget(model);
  const Symbolic reward = model.expectation([&](std::size_t s, std::size_t a) { return model.perturbed_reward(s, a); });
  const Certificate tilt = tilt_certificate(model.joint_policy(), model.joint_policy_total(), constraint);
  return {{{reward / model.r(), model.regularized_value() - (constraint.level + spare) / model.r()},
           (1 / model.r()) * (tilt + surplus_of(spare))}};
}

Argument argue_occupancy_bound(SymbolicModel& model, WeightedFormulas costs, const Symbolic& divergence) {
  const SoftMaximum constraint = model.soft_maximum(std::move(costs), model.tau());
  const Symbolic spare = spare_budget(model);
  const Defined value = define_perturbed_value(model);
  return {log_value_goal(model, value, model.tau() * divergence + constraint.level + spare),
          jensen_certificate(model, value) +
              tilt_certificate(model.joint_policy(), model.joint_policy_total(), constraint) + surplus_of(spare)};
}

ArgumentList argue_global_bound(SymbolicModel& model) {
  return {argue_occupancy_bound(model, occupancy_cost_table(model), model.mean_kl())};
}

ArgumentList argue_uniform_bound(SymbolicModel& model) {
  WeightedFormulas costs = occupancy_cost_table(model);
  costs.weights.assign(costs.values.size(), Symbolic(1) / costs.values.size());
  Argument argument = argue_occupancy_bound(model, costs, model.mean_kl() + model.occupancy_kl());
  argument.certificate += sum_over(model.states, [&](std::size_t s) {
    return -model.tau() * model.occupancy(s) * log(model.occupancy(s) * model.states) * model.policy_total(s);
  });
  return {argument};
}

ArgumentList argue_local_bound(SymbolicModel& model) {
  const Symbolic r = model.r();
  const Defined value = define_perturbed_value(model);
  Symbolic epsilon = spare_budget(model);
  Certificate certificate =
      jensen_certificate(model, value) + (1 / r) * (path_certificate(model) + surplus_of(epsilon));
  for (const std::size_t s : indices(model.states)) {
    const Symbolic d = model.occupancy(s);
    const SoftMaximum level = model.soft_maximum(local_cost_row(model, s), model.tau());
    epsilon += d * level.level;
    certificate += d / r * tilt_certificate(model.policy_row(s), model.policy_total(s), level) +
                   d * log(model.gain(s)) * model.policy_total(s);
  }
  return {{log_value_goal(model, value, (model.tau() * model.mean_kl() + epsilon) / r), certificate}};
}

Argument argue_cooling(SymbolicModel& model, const WeightedFormulas& x, const Certificate& total) {
  const SoftMaximum colder = model.soft_maximum(x, model.tau());
  const SoftMaximum warmer = model.soft_maximum(x, warmer_tau(model));
  return {{colder.level, warmer.level}, cooling_certificate(colder, warmer, total)};
}

ArgumentList argue_reward_monotone(SymbolicModel& model) {
  return {argue_cooling(model, reward_losses(model), model.joint_reference_total())};
}

ArgumentList argue_global_monotone(SymbolicModel& model) {
  return {argue_cooling(model, occupancy_cost_table(model), model.joint_reference_total())};
}

ArgumentList argue_local_monotone(SymbolicModel& model) {
  Argument whole;
  for (const std::size_t s : indices(model.states)) {
    const Argument part = argue_cooling(model, local_cost_row(model, s), model.reference_total(s));
    whole.goal.left += model.occupancy(s) * part.goal.left;
    whole.goal.right += model.occupancy(s) * part.goal.right;
    whole.certificate += model.occupancy(s) * part.certificate;
  }
  return {whole};
}

ArgumentList argue_aggregation(SymbolicModel& model) {
  ArgumentList by_state;
  for (const std::size_t s : indices(model.states)) {
    const Certificate certificate = sum_over(model.states, [&](std::size_t t) {
      const Defined mixed = model.mixed_ratio(s, t);
      return (1 - 1 / mixed.symbol) * mixed.equation + sum_over(t == s ? 0 : model.actions, [&](std::size_t a) {
               return h_term(model.policy(s, a) * model.rate(s, a, t), model.rate_ratio(s, a, t) / mixed.symbol);
             });
    });
    const Symbolic mean = model.policy_mean(s, [&](std::size_t, std::size_t a) { return model.entropy_rate(s, a); });
    by_state.push_back({{mean, model.policy_entropy_rate(s)}, certificate});
  }
  return by_state;
}

ArgumentList argue_donsker_varadhan(SymbolicModel& model) {
  const auto x = [&](std::size_t s, std::size_t a) { return model.reward(s, a); };
  ArgumentList by_state;
  for (const std::size_t s : indices(model.states)) {
    const SoftMaximum soft = model.soft_maximum({model.reference_row(s), model.row(s, x)}, model.tau());
    by_state.push_back({{model.tau() * model.policy_kl(s) + soft.level, model.policy_mean(s, x)},
                        tilt_certificate(model.policy_row(s), model.policy_total(s), soft)});
  }
  return by_state;
}

ArgumentList argue_path_entropy(SymbolicModel& model) {
  const Symbolic rate =
      sum_over(model.states, [&](std::size_t s) { return model.occupancy(s) * model.policy_entropy_rate(s); });
  const Symbolic kl =
      sum_over(model.states, [&](std::size_t s) { return model.occupancy(s) * log(1 / model.gain(s)); });
  return {{{rate, model.r() * kl}, mixed_path_certificate(model)}};
}

ArgumentList argue_soft_optimality(SymbolicModel& model) {
  const auto optimal = [&](std::size_t s) {
    return model.symbol("V" + std::to_string(s), Sign::any, "V of any sign",
                        [s](const Evaluation& e) { return e.baseline().optimal_state_value()[s]; });
  };
  const auto gain = [&](std::size_t s, std::size_t a) {
    return model.reward(s, a) +
           sum_over(model.states, [&](std::size_t t) { return model.rate(s, a, t) * (optimal(t) - optimal(s)); });
  };
  const Certificate certificate = sum_over(model.states, [&](std::size_t s) {
    const SoftMaximum bellman =
        model.assume_soft_maximum({model.reference_row(s), model.row(s, gain)}, model.tau(), model.r() * optimal(s),
                                  "V solves rV(s) = smax(μ, R + Σ λ·(V(t) − V(s)))");
    return model.occupancy(s) * tilt_certificate(model.policy_row(s), model.policy_total(s), bellman) +
           optimal(s) * model.balance(s);
  });
  const Symbolic best = sum_over(model.states, [&](std::size_t s) { return model.initial(s) * optimal(s); });
  return {{{best, model.regularized_value()}, (1 / model.r()) * certificate}};
}

}  // namespace

const std::vector<Theorem>& theorems() {
  constexpr const char* kSlope = "The formula for the derivative is step-temperature-derivative.";
  static const std::vector<Theorem> all{
      {"reward-bound", "reward_only_value ≥ reward_bound", "", argue_reward_bound},
      {"global-bound", "log perturbed_value ≥ log global_bound", "", argue_global_bound},
      {"local-bound", "log perturbed_value ≥ log local_bound", "", argue_local_bound},
      {"uniform-bound", "log perturbed_value ≥ log uniform_bound, with μ uniform", "", argue_uniform_bound},
      {"reward-monotone", "reward_constraint at τ ≥ reward_constraint at τ₂", kSlope, argue_reward_monotone},
      {"global-monotone", "global_constraint at τ ≥ global_constraint at τ₂", kSlope, argue_global_monotone},
      {"local-monotone", "local_constraint at τ ≥ local_constraint at τ₂", kSlope, argue_local_monotone},
      {"aggregation", "Σ π ℓ ≥ policy_entropy_rate in each state", "", argue_aggregation},
      {"donsker-varadhan", "τ KL(π‖μ) + smax(μ, R) ≥ Σ π R in each state",
       "The case of equality is step-variational-equality.", argue_donsker_varadhan},
      {"path-entropy", "Σ d·policy_entropy_rate ≥ r KL(d‖d̃)", "", argue_path_entropy},
      {"soft-optimality", "Σ ρ V ≥ regularized_value",
       "The certificate's terms add up to the gap. That V exists is not proved here; it is enclosed in each case.",
       argue_soft_optimality},
  };
  return all;
}

}  // namespace certmdp
