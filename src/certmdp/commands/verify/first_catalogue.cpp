#include "certmdp/commands/verify/first_catalogue.hpp"

namespace certmdp {

std::vector<std::string> first_catalogue_ids() {
  // clang-format off
  return {
      "reward-bound", "reward-duality", "global-bound", "local-bound", "uniform-bound", "reward-monotone",
      "global-monotone", "local-monotone", "global-limit-zero", "local-limit-zero", "global-limit-infinity",
      "local-limit-infinity", "discrete-expansion", "discrete-degeneracy", "continuous-nondegeneracy",
      "aggregation", "donsker-varadhan", "kl-chain-rule", "path-entropy", "arrival-equivalence",
      "state-max-dominates", "soft-optimality", "step-lagrangian", "step-hessian", "step-temperature-derivative",
      "step-series", "step-strict-jensen", "step-kl-chain-rule", "step-variational-equality", "step-fubini",
      "step-arrival-generator", "step-time-expansion", "global-union-as-printed", "global-union-corrected",
      "local-union-as-printed", "local-union-corrected", "discrete-expansion-sparse",
      "discrete-expansion-corrected", "hard-maximum-as-printed", "hard-maximum-corrected", "myopic-softmax-optimal",
      "myopic-softmax-corrected", "monotone-with-retraining", "monotone-with-frozen-policy",
      "hold-action-equivalence", "hold-action-corrected", "invariance-relabelling", "invariance-split-action",
      "invariance-unreachable-state", "invariance-reward-scale", "simulated-value", "simulated-occupancy",
      "simulated-likelihood-ratio", "simulated-grid-bias", "wrong-reward-epsilon-undiscounted",
      "wrong-reward-lost-kl", "wrong-reward-loss-reversed", "wrong-reward-any-dynamics",
      "wrong-global-epsilon-discounted", "wrong-global-lost-log-r", "wrong-global-lost-kl",
      "wrong-global-local-budget", "wrong-global-log-of-mean", "wrong-global-perturbed-occupancy",
      "wrong-global-ratio-inverted", "wrong-global-lost-ratio", "wrong-global-mean-constraint",
      "wrong-local-epsilon-undiscounted", "wrong-local-kl-undiscounted", "wrong-local-lost-log-r",
      "wrong-local-lost-kl", "wrong-local-kl-reversed", "wrong-local-perturbed-occupancy",
      "wrong-local-initial-for-occupancy", "wrong-local-reward-undiscounted", "wrong-local-reward-sign",
      "wrong-local-rates-swapped", "wrong-local-no-linear-terms", "wrong-uniform-lost-occupancy-kl",
      "wrong-reward-inflated", "wrong-global-inflated", "wrong-local-inflated", "wrong-uniform-inflated",
      "wrong-reward-monotone-reversed", "wrong-global-monotone-reversed", "wrong-local-monotone-reversed",
      "wrong-global-limits-swapped", "wrong-local-limits-swapped", "wrong-local-limit-policy-for-reference",
      "wrong-local-limit-rate", "wrong-aggregation-reversed", "wrong-aggregation-reference-for-policy",
      "wrong-donsker-varadhan-lost-kl", "wrong-donsker-varadhan-lost-tau", "wrong-kl-chain-rule-lost-term",
      "wrong-path-entropy-reversed", "wrong-state-max-dominates-worst-case", "wrong-soft-optimality-unregularized",
  };
  // clang-format on
}

}  // namespace certmdp
