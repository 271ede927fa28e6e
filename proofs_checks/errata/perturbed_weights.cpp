#include "certmdp/core/claims/statements.hpp"
#include "certmdp/core/theory/values.hpp"
#include "proofs_checks/errata/errata.hpp"

namespace certmdp {
namespace {

void state_perturbed_weights(const Evaluation& evaluation, Conditions& conditions) {
  const Dynamics& perturbed = evaluation.perturbed_dynamics();
  Weighted costs;
  for (const std::size_t state : indices(evaluation.layout().state_count())) {
    if (!conditions.assume(perturbed.visits(state) == evaluation.dynamics().visits(state),
                           "the two models do not visit the same states")) {
      return;
    }
    for (const std::size_t pair : perturbed.visits(state) ? evaluation.layout().pairs(state) : indices(0)) {
      costs.add(perturbed.occupancy()[state] * evaluation.baseline().reference(pair),
                evaluation.occupancy_cost(state, pair));
    }
  }
  const Ball tau = evaluation.tau();
  conditions.at_least("perturbed_value ≥ global_bound, with ε the constraint under the perturbed occupancy",
                      perturbed_value(evaluation), global_bound(evaluation, tau, soft_maximum(costs, tau)));
}

Draft faster_decline() {
  Draft draft(2, 1);
  Draft::Choice& first = draft.choices[0][0].value();
  first.reward = first.perturbed_reward = 4;
  first.rates = {0, 1};
  first.perturbed_rates = {0, 9};
  return draft;
}

}  // namespace

Erratum perturbed_weights_erratum() {
  Claim correction = global_bound_claim();
  correction.text = {"perturbed-weights-corrected", "Theorem 3.2",
                     "The constraint weights by the baseline's occupancy, and with those weights the bound holds.",
                     R"(\tau \log \sum d \, \mu \exp(f / \tau) \le \varepsilon)"};
  return {
      {{"perturbed-weights-as-printed", "Appendix E.7",
        "As printed, Theorem 3.2's constraint weights by the perturbed occupancy. Read so, its bound still holds.",
        R"(\tau \log \sum \tilde{d} \, \mu \exp(f / \tau) \le \varepsilon)"},
       needs::kLogValue | needs::kTau,
       state_perturbed_weights},
      faster_decline,
      "With r = τ = 1, a state that earns 4 is left at rate 1 for one that earns 1 for ever, and the perturbed rate "
      "is 9. The constraint with those weights is 0 and the bound is 2, but the perturbed value is 1.3.",
      "",
      "Theorem 3.2 and Appendix C have the baseline's occupancy. Only this sentence describes it wrongly.",
      std::move(correction)};
}

}  // namespace certmdp
