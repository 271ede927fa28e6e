#include <algorithm>

#include "certmdp/commands/reproduce/bundled_models.hpp"
#include "certmdp/core/claims/statements.hpp"
#include "certmdp/core/theory/constraint.hpp"
#include "certmdp/core/theory/values.hpp"
#include "certmdp/formats/case/case_reader.hpp"
#include "certmdp/formats/case/case_writer.hpp"
#include "proofs_checks/errata/errata.hpp"

namespace certmdp {
namespace {

constexpr unsigned kOptimumNeeds = needs::kOptimum | needs::kInitial | needs::kPositiveTau;

/// The regularized value of the policy that is μ tilted by each state's `scores`.
Ball softmax_value(const Evaluation& evaluation, const std::function<Weighted(std::size_t state)>& scores) {
  const Baseline& baseline = evaluation.baseline();
  Balls policy;
  Balls earnings;
  for (const std::size_t state : indices(evaluation.layout().state_count())) {
    const Weighted rewards =
        under_reference(evaluation, state, [&](std::size_t pair) { return baseline.reward(pair); });
    const Balls shares = tilted(scores(state), evaluation.tau());
    earnings.push_back(mean({shares, rewards.values}) - evaluation.tau() * relative_entropy(shares, rewards.weights));
    policy.insert(policy.end(), shares.begin(), shares.end());
  }
  const Dynamics dynamics(mix(evaluation.layout(), *evaluation.problem().baseline, baseline.numbers(), policy),
                          baseline.initial(), evaluation.r(), evaluation.precision());
  return dynamics.average([&](std::size_t state) { return earnings[state]; }) / evaluation.r();
}

void state_myopic_softmax(const Evaluation& evaluation, Conditions& conditions) {
  const Ball myopic = softmax_value(evaluation, [&](std::size_t state) {
    return under_reference(evaluation, state, [&](std::size_t pair) { return evaluation.baseline().reward(pair); });
  });
  conditions.equal("the regularized value of softmax(R/τ) is optimal_value", myopic, optimal_value(evaluation));
}

void state_farsighted_softmax(const Evaluation& evaluation, Conditions& conditions) {
  const Baseline& baseline = evaluation.baseline();
  const Ball farsighted = softmax_value(
      evaluation, [&](std::size_t state) { return baseline.bellman().gains(baseline.optimal_state_value(), state); });
  conditions.equal("the regularized value of that softmax is optimal_value", farsighted, optimal_value(evaluation));
}

/// The case at `factor` times its τ, with the policy that is optimal there.
Evaluation retrained(const Evaluation& evaluation, int factor) {
  Case problem = evaluation.problem();
  problem.policy_kind = PolicyKind::optimal;
  problem.tau = *problem.tau * factor;
  return {problem, evaluation.precision()};
}

void state_retraining(const Evaluation& evaluation, Conditions& conditions) {
  const auto constraint = [&](int factor) {
    const Evaluation trained = retrained(evaluation, factor);
    return local_set(trained).at(trained.tau());
  };
  conditions.at_least("with retraining, local_constraint at τ is at least that at 10τ", constraint(1), constraint(10));
}

/// F does not depend on the policy, and at τ > 0 every optimal policy visits the same states. So the two constraints
/// have the same groups, and retraining only moves weight from some to others.
void state_frozen_policy(const Evaluation& evaluation, Conditions& conditions) {
  const Evaluation cold = retrained(evaluation, 1);
  const Evaluation warm = retrained(evaluation, 10);
  const Constraint kept = local_set(cold);
  if (!conditions.assume_in_some_set(kept.hard_limit())) {
    return;
  }
  const Constraint renewed = local_set(warm);
  // The slack of local-monotone.
  const Ball fall =
      (cold.tau() - warm.tau()) * kept.slope(warm.tau()) + cold.tau() * kept.average([&](const Weighted& costs) {
        return relative_entropy(tilted(costs, warm.tau()), tilted(costs, cold.tau()));
      });
  Balls levels;
  std::ranges::transform(kept.groups, std::back_inserter(levels),
                         [&](const Weighted& costs) { return soft_maximum(costs, warm.tau()); });
  const Ball highest = maximum(levels);
  const Ball lowest = minimum(levels);
  Ball moved;
  // The rest of the bound's slack, since the weight gained equals the weight lost.
  Ball unused;
  for (const std::size_t group : indices(levels.size())) {
    const Ball gained = max(renewed.weights.at(group) - kept.weights[group], 0);
    const Ball lost = max(kept.weights[group] - renewed.weights.at(group), 0);
    moved += gained;
    unused += gained * (highest - levels[group]) + lost * (levels[group] - lowest);
  }
  const Ball before = kept.at(cold.tau());
  conditions.at_least("retraining at 10τ adds at most the occupancy that it moves times the range of F",
                      before + moved * (highest - lowest), renewed.at(warm.tau()), fall + unused);
  conditions.at_least("with the policy kept, local_constraint at τ is at least that at 10τ", before,
                      kept.at(warm.tau()), fall);
}

Case market_maker(int quotes) {
  return bundled_model("market_making.toml", {.policy = "uniform", .set = {parameter_at("quotes", quotes)}}).problem;
}

/// A case file has its irrational numbers rounded.
Draft small_market_maker() { return to_draft(parse_case(to_text(case_to_json(market_maker(2))))).value(); }

Draft stay_or_go_for_less() {
  Draft draft = stay_or_go(1);
  draft.choices[1][0]->perturbed_reward = Rational(1, 2);
  draft.tau = Rational(1, 10);
  return draft;
}

}  // namespace

Erratum myopic_softmax_erratum() {
  return {
      {{"myopic-softmax-optimal", "Appendix E.1",
        "Appendix E calls softmax(R/τ) the theoretical optimum of its market maker.",
        R"(\pi^{*} \propto \mu \exp(R / \tau))"},
       kOptimumNeeds,
       state_myopic_softmax},
      small_market_maker,
      "The market maker of §3.3, with its 21 inventories and 400 pairs of quotes, at r = 1 and τ = 0.1. The softmax of "
      "R is the same at every inventory short of the limits, so it does not steer the inventory. "
      "The saved witness is that model with only the lowest and the highest quote, and rounded; it refutes the "
      "statement too.",
      "",
      "The bounds hold for every policy, so the certificates of Appendix E are valid for this one too.",
      {{"myopic-softmax-corrected", "§2", "The optimal policy is the softmax of the reward plus the drift in value.",
        R"(\pi^{*} \propto \mu \exp((R + \sum_t \lambda \, (V(t) - V(s))) / \tau))"},
       kOptimumNeeds,
       state_farsighted_softmax},
      {{"the paper's market maker", [] { return market_maker(20); }}}};
}

Erratum retraining_erratum() {
  constexpr unsigned kNeeds = kOptimumNeeds | needs::kPositiveRewards;
  return {
      {{"monotone-with-retraining", "a misreading of Proposition 3.8",
        "The paper does not claim this: the local set grows with τ even if the policy is the optimal one for each τ.",
        R"(\tau_1 \le \tau_2 \Rightarrow \Psi_{\tau_1}(\pi^{*}_{\tau_1}) \ge \Psi_{\tau_2}(\pi^{*}_{\tau_2}))"},
       kNeeds,
       state_retraining},
      stay_or_go_for_less,
      "With r = 1, staying earns 2, and going earns 1 and leads at rate 1 to a state that earns 1 for ever; that "
      "last reward is halved. At τ = 0.1 the optimal policy almost never goes, and at τ = 1 it often does.",
      "",
      "Propositions 3.4 and 3.8 fix the policy, and their monotonicity is right.",
      {{"monotone-with-frozen-policy", "Proposition 3.8",
        "With the policy trained at one τ and then kept, local_constraint does not grow with τ. Retraining at the "
        "larger τ adds at most the occupancy that it moves, times the range of F there over the visited states.",
        R"(\tau_1 \le \tau_2 \Rightarrow \Psi_{\tau_2}(\pi^{*}_{\tau_2}) \le \Psi_{\tau_1}(\pi^{*}_{\tau_1}) + \frac{\sum |d_2 - d_1|}{2} (\max F - \min F))"},
       kNeeds,
       state_frozen_policy}};
}

}  // namespace certmdp
