#include "certmdp/core/claims/statements.hpp"
#include "proofs_checks/errata/errata.hpp"

namespace certmdp {
namespace {

Ball range_of(const Weighted& group) { return maximum(group.values) - minimum(group.values); }

/// By range²/(8τ), the constraint there is less than `margin` above its mean.
Ball warm_enough(const Constraint& constraint, const Ball& margin) {
  const Ball spread = constraint.average([](const Weighted& group) { return pow(range_of(group), 2); });
  return (1 + spread / margin).midpoint();
}

void state_union_as_printed(const Constraint& constraint, const Ball& epsilon, Conditions& conditions) {
  const Ball mean_cost = constraint.mean_limit();
  if (!conditions.assume(decided(at_least(epsilon, mean_cost)), "the mean cost is above ε")) {
    return;
  }
  if (decided(greater(epsilon, mean_cost))) {
    conditions.at_least("the model is inside at a large τ", epsilon,
                        constraint.at(warm_enough(constraint, epsilon - mean_cost)));
  } else {
    conditions.equal("the mean is exactly ε, so the model is inside at some τ only if the cost's range is 0",
                     constraint.average(range_of), 0);
  }
}

void state_union_corrected(const Constraint& constraint, const Evaluation& evaluation, Conditions& conditions) {
  if (!conditions.assume_in_some_set(constraint.hard_limit())) {
    return;
  }
  const Ball mean_cost = constraint.mean_limit();
  const bool is_constant = decided(at_least(0, constraint.average(range_of)));
  for (const int factor : {1, 1000}) {
    const Ball soft = constraint.at(evaluation.tau() * factor);
    if (is_constant) {
      conditions.equal("with ε the mean and a constant cost, the model is inside", soft, mean_cost);
    } else {
      conditions.greater("with ε the mean and a cost that varies, the model is outside", soft, mean_cost);
    }
  }
  const Ball margin = evaluation.enclose(power(10, -6));
  conditions.greater("with ε above the mean, the model is inside at a large τ", mean_cost + margin,
                     constraint.at(warm_enough(constraint, margin)));
}

/// Calls `visit` with the costs c(s,·) under μ, for each state where they are finite.
template <typename Visit>
void for_each_cost_row(const Evaluation& evaluation, Visit visit) {
  for (const std::size_t state : indices(evaluation.layout().state_count())) {
    const Weighted costs =
        under_reference(evaluation, state, [&](std::size_t pair) { return evaluation.perturbation_cost()[pair]; });
    if (!maximum(costs.values).is_infinite()) {
      visit(costs);
    }
  }
}

void state_hard_maximum(const Evaluation& evaluation, Conditions& conditions) {
  for_each_cost_row(evaluation, [&](const Weighted& costs) {
    conditions.at_least("F does not grow with τ, so it can tend to max c only if F ≥ max c",
                        soft_maximum(costs, evaluation.tau()), maximum(costs.values));
  });
}

void state_mean_limit(const Evaluation& evaluation, Conditions& conditions) {
  for_each_cost_row(evaluation, [&](const Weighted& costs) {
    for (const int factor : {1, 1000}) {
      const Ball tau = evaluation.tau() * factor;
      conditions.at_least("F is within range²/(8τ) of the mean", pow(range_of(costs), 2) / (8 * tau),
                          abs(soft_maximum(costs, tau) - mean(costs)));
    }
  });
}

}  // namespace

Erratum union_erratum(const std::string& set_name, const std::string& source) {
  const RobustSet& set = robust_set(set_name);
  return {
      {{set_name + "-union-as-printed", source,
        "As printed, the union of the " + set_name + " sets over τ holds every model whose mean cost is at most ε.",
        R"(\bigcup_{\tau > 0} C_{\tau, \varepsilon} = \{ \sum d \, \mu \, x \le \varepsilon \})"},
       set.needs,
       [&set](const Evaluation& evaluation, Conditions& conditions) {
         state_union_as_printed(set.constraint(evaluation), evaluation.epsilon(), conditions);
       }},
      balanced_rewards,
      "One state, two actions, μ uniform, r = 1, R = (1, 1), R̃ = (2, 1/2) and ε = 0. The mean cost is exactly 0, "
      "but the constraint is τ log cosh(log 2/τ), which is positive at every τ.",
      "step-strict-jensen, which covers every τ at once.",
      "Only the boundary changes. The sets do grow with τ, and the τ → 0 limit is right as printed.",
      {{set_name + "-union-corrected", source,
        "The union holds the models whose mean cost is below ε, and those whose mean is ε and whose cost is " +
            std::string(set_name == "local" ? "constant over the actions of each visited state."
                                            : "constant over the visited states and their actions."),
        R"(\bigcup_{\tau > 0} C_{\tau, \varepsilon} = \{ \sum d \, \mu \, x < \varepsilon \text{, or equal with } x \text{ constant} \})"},
       set.needs | needs::kPositiveTau,
       [&set](const Evaluation& evaluation, Conditions& conditions) {
         state_union_corrected(set.constraint(evaluation), evaluation, conditions);
       }}};
}

Erratum hard_maximum_erratum() {
  constexpr unsigned kNeeds = needs::kPositiveRewards | needs::kDiscountRate | needs::kPositiveTau;
  return {
      {{"hard-maximum-as-printed", "Appendix E.2",
        "As printed, the soft maximum F in the certificate G tends to the hard maximum as τ → ∞.",
        R"(\lim_{\tau \to \infty} F(s) = \max_a c(s, a))"},
       kNeeds,
       state_hard_maximum},
      balanced_rewards,
      "One state with the costs −log 2 and log 2. F is log(5/4) at τ = 1 and falls to 0; the maximum is log 2.",
      "local-monotone, for one state.",
      "The certified region does level off as τ grows. Only the name of the limit is a slip.",
      {{"hard-maximum-corrected", "Appendix E.2", "As τ → ∞, F tends to the mean of the cost under μ in every state.",
        R"(|F(s) - \sum_a \mu \, c| \le \frac{(\max c - \min c)^2}{8 \tau})"},
       kNeeds,
       state_mean_limit}};
}

}  // namespace certmdp
