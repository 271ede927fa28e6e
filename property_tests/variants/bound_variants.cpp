#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "property_tests/variants/variants.hpp"

namespace certmdp {
namespace {

constexpr std::string_view kRewardRatio = "log(perturbed_reward[s,a]/reward[s,a])";

std::string over_pairs(std::string_view term) { return fmt::format("sum({} for s in visited for a in actions)", term); }

/// The bound of a set, with ε from `constraint`; by default, from the set's own.
Variant on_bound(const std::string& set, const std::string& name, std::string mistake, const std::string& bound,
                 const std::string& constraint = {}) {
  return {set + "-" + name,
          set + "-bound",
          std::move(mistake),
          (set == "reward" ? "reward_only_value >= " : "perturbed_value >= ") + bound,
          {"epsilon = " + (constraint.empty() ? set + "_constraint" : constraint)}};
}

std::string local_constraint_with(const std::string& cost, std::string_view weight = "occupancy") {
  return fmt::format("sum({}[s]*tau*log(sum(reference[s,a]*exp(({})/tau) for a in actions)) for s in visited)", weight,
                     cost);
}

std::string global_constraint_with(const std::string& cost, std::string_view weight = "occupancy") {
  return fmt::format("tau*log({})", over_pairs(fmt::format("{}[s]*reference[s,a]*exp(({})/tau)", weight, cost)));
}

Variant with_local_cost(const std::string& name, std::string mistake, const std::string& cost) {
  return on_bound("local", name, std::move(mistake), "local_bound", local_constraint_with(cost));
}

/// The local bound with ℓ = Σ term, in which {0} is λ and {1} is λ̃.
Variant with_entropy_term(const std::string& name, std::string mistake, std::string_view term) {
  const std::string jump = fmt::format(fmt::runtime(term), "rate[s,a,t]", "perturbed_rate[s,a,t]");
  return with_local_cost(name, std::move(mistake), fmt::format("sum({} for t in states) - r*{}", jump, kRewardRatio));
}

std::vector<Variant> sharp_variants() {
  const std::string reward_ratio(kRewardRatio);
  const std::vector<std::string> global{"epsilon = global_constraint"};
  const std::vector<std::string> same_rates{"epsilon = " + local_constraint_with("-r*" + reward_ratio)};
  return {
      {"sharp-global-inflated", "sharp-global-bound", "The bound is raised by one part in a million.",
       "perturbed_value >= sharp_global_bound*(1 + 1e-6)", global},
      {"sharp-global-lost-tau", "sharp-global-bound", "The bound of τ = 0 is used at every τ.",
       "perturbed_value >= sharp_global_bound(tau=0)", global},
      {"sharp-global-for-local-set",
       "sharp-global-bound",
       "The bound is used with the local constraint.",
       "perturbed_value >= sharp_global_bound",
       {"epsilon = local_constraint"}},
      {"ceiling-inflated", "local-bound-ceiling", "The ceiling is raised by one part in a million.",
       "reward_only_value >= local_bound_ceiling*(1 + 1e-6)", same_rates},
      {"ceiling-tau-undiscounted", "local-bound-ceiling", "τ for τ/r in the exponents.",
       "reward_only_value >= local_bound_ceiling(tau=r*tau)", same_rates},
  };
}

}  // namespace

std::vector<Variant> bound_variants() {
  const std::string ratio(kRewardRatio);
  const std::string kl = "sum(occupancy[s]*policy_kl[s] for s in visited)";
  const std::string reversed_kl = over_pairs("occupancy[s]*reference[s,a]*log(reference[s,a]/policy[s,a])");
  const std::string mean_log = over_pairs("occupancy[s]*policy[s,a]*log(reward[s,a])");
  std::vector<Variant> variants{
      on_bound("reward", "epsilon-undiscounted", "ε for ε/r.", "regularized_value - epsilon"),
      on_bound("reward", "lost-kl", "The KL term is lost.", "reward_bound(tau=0)"),
      on_bound("reward", "loss-reversed", "R̃ − R for R − R̃.", "reward_bound",
               global_constraint_with("perturbed_reward[s,a] - reward[s,a]")),
      {"reward-any-dynamics",
       "reward-bound",
       "The reward-only bound is applied although the rates change too.",
       "perturbed_value >= reward_bound",
       {"epsilon = reward_constraint"}},

      on_bound("global", "epsilon-discounted", "ε/r for ε, as in the local bound.", "global_bound(epsilon=epsilon/r)"),
      on_bound("global", "lost-log-r", "The term −log r is lost.", "r*global_bound"),
      on_bound("global", "lost-kl", "The KL term is lost.", "global_bound(tau=0)"),
      on_bound("global", "local-budget", "The global bound is used with the local constraint.", "global_bound",
               "local_constraint"),
      on_bound("global", "log-of-mean", "log E[R] for E[log R].", "value*exp(-tau*" + kl + " - epsilon)"),
      on_bound("global", "perturbed-occupancy", "d̃ for d in the constraint's weights.", "global_bound",
               global_constraint_with("occupancy_cost[s,a]", "perturbed_occupancy")),
      on_bound("global", "ratio-inverted", "log(d̃/d) for log(d/d̃).", "global_bound",
               global_constraint_with("log(perturbed_occupancy[s]/occupancy[s]) - " + ratio)),
      on_bound("global", "lost-ratio", "The occupancy ratio is lost from the cost.", "global_bound",
               global_constraint_with("-" + ratio)),
      on_bound("global", "mean-constraint", "The τ → ∞ constraint is used at a finite τ.", "global_bound",
               "global_constraint_tauinf"),

      on_bound("local", "epsilon-undiscounted", "ε for ε/r.", "local_bound(epsilon=r*epsilon)"),
      on_bound("local", "kl-undiscounted", "τ KL for τ KL/r.", "local_bound(tau=r*tau)"),
      on_bound("local", "lost-log-r", "The term −log r is lost.", "r*local_bound"),
      on_bound("local", "lost-kl", "The KL term is lost.", "local_bound(tau=0)"),
      on_bound("local", "kl-reversed", "KL(μ‖π) for KL(π‖μ).",
               fmt::format("exp({} - (tau*{} + epsilon)/r)/r", mean_log, reversed_kl)),
      on_bound("local", "perturbed-occupancy", "d̃ for d in the constraint's weights.", "local_bound",
               local_constraint_with("perturbation_cost[s,a]", "perturbed_occupancy")),
      on_bound("local", "initial-for-occupancy", "ρ for d in the constraint's weights.", "local_bound",
               local_constraint_with("perturbation_cost[s,a]", "initial")),
      with_local_cost("reward-undiscounted", "The factor r is lost from the cost.", "entropy_rate[s,a] - " + ratio),
      with_local_cost("reward-sign", "The reward's ratio has the wrong sign.", "entropy_rate[s,a] + r*" + ratio),
      with_entropy_term("rates-swapped", "ℓ has its arguments swapped.", "{1}*log({1}/{0}) - {1} + {0}"),
      with_entropy_term("no-linear-terms", "ℓ has lost its linear terms.", "{0}*log({0}/{1})"),

      on_bound("uniform", "lost-occupancy-kl", "The term KL(d‖uniform) is lost.", "global_bound"),
  };
  for (const std::string set : {"reward", "global", "local", "uniform"}) {
    variants.push_back(on_bound(set, "inflated", "The bound is raised by one part in a million.",
                                fmt::format("{0}_bound + 1e-6*abs({0}_bound)", set)));
  }
  std::ranges::move(sharp_variants(), std::back_inserter(variants));
  return variants;
}

}  // namespace certmdp
