#include <fmt/core.h>

#include "property_tests/variants/variants.hpp"

namespace certmdp {

std::vector<Variant> lemma_variants() {
  const std::string soft_reward = "tau*log(sum(reference[s,a]*exp(reward[s,a]/tau) for a in actions))";
  const std::string mean_reward = "sum(policy[s,a]*reward[s,a] for a in actions)";
  const std::string mixed_rate = "sum(occupancy[s]*policy_entropy_rate[s] for s in visited)";
  std::vector<Variant> variants;
  for (const std::string set : {"reward", "global", "local"}) {
    variants.push_back({set + "-monotone-reversed", set + "-monotone", "The set shrinks as τ grows.",
                        fmt::format("{0}_constraint(tau=2*tau) >= {0}_constraint", set)});
  }
  const std::vector<Variant> others{
      {"global-limits-swapped", "global-limit-zero", "The constraint is bounded above by its mean, not its maximum.",
       "global_constraint <= global_constraint_tauinf"},
      {"local-limits-swapped", "local-limit-infinity", "The constraint is bounded below by its maximum, not its mean.",
       "local_constraint >= local_constraint_tau0"},
      {"local-limit-policy-for-reference", "local-limit-infinity", "π for μ in the τ → ∞ limit.",
       "local_constraint >= sum(occupancy[s]*policy[s,a]*perturbation_cost[s,a] for s in visited for a in actions)"},
      {"local-limit-rate", "local-limit-infinity", "range²/(9τ) for range²/(8τ).",
       "local_constraint <= local_constraint_tauinf + sum(occupancy[s]*(max(perturbation_cost[s,a] for a in actions) - "
       "min(perturbation_cost[s,a] for a in actions))^2 for s in visited)/(9*tau)"},
      {"aggregation-reversed", "aggregation", "Mixing the rates raises the entropy rate.",
       "all(policy_entropy_rate[s] >= sum(policy[s,a]*entropy_rate[s,a] for a in actions) for s in states)"},
      {"aggregation-reference-for-policy", "aggregation", "μ for π in the mean.",
       "all(policy_entropy_rate[s] <= sum(reference[s,a]*entropy_rate[s,a] for a in actions) for s in states)"},
      {"donsker-varadhan-lost-kl", "donsker-varadhan", "The KL term is lost.",
       fmt::format("all({} >= {} for s in states)", soft_reward, mean_reward)},
      {"donsker-varadhan-lost-tau", "donsker-varadhan", "KL for τ KL.",
       fmt::format("all(policy_kl[s] + {} >= {} for s in states)", soft_reward, mean_reward)},
      {"kl-chain-rule-lost-term", "kl-chain-rule", "The term KL(d‖uniform) is lost.",
       "sum(occupancy[s]*policy[s,a]*log(occupancy[s]*policy[s,a]*len(states)*len(actions)) for s in visited for a in "
       "actions) == sum(occupancy[s]*policy_kl[s] for s in visited)"},
      {"path-entropy-reversed", "path-entropy", "The occupancies differ by more than the paths do.",
       mixed_rate + " <= r*sum(occupancy[s]*log(occupancy[s]/perturbed_occupancy[s]) for s in visited)"},
      {"state-max-dominates-worst-case", "state-max-dominates", "G is compared with the τ → 0 constraint.",
       "state_max_constraint >= local_constraint_tau0"},
      {"soft-optimality-unregularized", "soft-optimality", "The value without its KL term.", "optimal_value >= value"},
  };
  variants.insert(variants.end(), others.begin(), others.end());
  return variants;
}

}  // namespace certmdp
