#include "certmdp/commands/verify/coq_theorems.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace certmdp {
namespace {

constexpr auto kCoqTheorems = std::to_array<CoqTheorem>({
    {"occupancy-well-defined", "occupancy_well_defined_holds", "occupancy_well_defined_statement"},
    {"step-kernel-well-defined", "step_kernel_well_defined_holds", "step_kernel_well_defined_statement"},
    {"reward-bound", "reward_bound_holds", "reward_bound_statement"},
    {"reward-duality", "reward_duality_holds", "reward_duality_statement"},
    {"global-bound", "global_bound_holds", "global_bound_statement"},
    {"local-bound", "local_bound_holds", "local_bound_statement"},
    {"uniform-bound", "uniform_bound_holds", "uniform_bound_statement", Standing::proved,
     "It assumes a uniform μ, so every action is available."},
    {"reward-monotone", "reward_monotone_holds", "reward_monotone_statement"},
    {"global-monotone", "global_monotone_holds", "global_monotone_statement"},
    {"local-monotone", "local_monotone_holds", "local_monotone_statement"},
    {"global-limit-zero", "global_limit_zero_holds", "global_limit_zero_statement"},
    {"local-limit-zero", "local_limit_zero_holds", "local_limit_zero_statement"},
    {"global-limit-infinity", "global_limit_infinity_holds", "global_limit_infinity_statement"},
    {"local-limit-infinity", "local_limit_infinity_holds", "local_limit_infinity_statement"},
    {"discrete-degeneracy", "discrete_degeneracy_holds", "discrete_degeneracy_statement", Standing::proved,
     "It is about the π-mixed chains, with the step kernel defined by the exponential's series."},
    {"aggregation", "aggregation_holds", "aggregation_statement"},
    {"donsker-varadhan", "donsker_varadhan_holds", "donsker_varadhan_statement", Standing::proved,
     "The case of equality is for π of full support, since x is not finite otherwise."},
    {"kl-chain-rule", "kl_chain_rule_holds", "kl_chain_rule_statement", Standing::proved,
     "It assumes a uniform μ, so every action is available."},
    {"path-entropy", "path_entropy_holds", "path_entropy_statement"},
    {"state-max-dominates", "state_max_dominates_holds", "state_max_dominates_statement"},
    {"soft-optimality", "soft_optimality_holds", "soft_optimality_statement"},
    {"sharp-global-bound", "sharp_global_bound_holds", "sharp_global_bound_statement", Standing::proved,
     "It is an infimum over all models on the same states and actions, and is attained for π of full support."},
    {"local-bound-ceiling", "local_bound_ceiling_holds", "local_bound_ceiling_statement", Standing::proved,
     "It is an infimum over the models that keep the rates, and is attained for π of full support."},
    {"global-union-as-printed", "global_union_as_printed_refuted", "global_union_as_printed_statement",
     Standing::refuted},
    {"local-union-as-printed", "local_union_as_printed_refuted", "local_union_as_printed_statement", Standing::refuted},
});

Entry foundation(ClaimText text) {
  return {{std::move(text), needs::kNothing, {}}, EntryKind::foundation, Standing::proved, false, {}};
}

}  // namespace

const CoqTheorem* coq_theorem_of(std::string_view id) {
  const auto* const found = std::ranges::find(kCoqTheorems, id, &CoqTheorem::id);
  return found == kCoqTheorems.end() ? nullptr : found;
}

std::vector<Entry> foundation_entries() {
  return {foundation({"occupancy-well-defined", "§2",
                      "For any rates, the balance equation has exactly one solution, and it is a distribution.",
                      R"(d \, (r I - Q^{\pi}) = r \rho)"}),
          foundation({"step-kernel-well-defined", "Example 3.7",
                      "The series of the kernel of one step converges, to a stochastic matrix.",
                      R"(p = \sum_k \frac{(Q^{\pi} / N)^k}{k!})"})};
}

}  // namespace certmdp
