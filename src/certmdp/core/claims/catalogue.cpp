#include "certmdp/core/claims/catalogue.hpp"

#include <algorithm>

#include "certmdp/core/claims/statements.hpp"

namespace certmdp {

const std::vector<Claim>& paper_claims() {
  static const std::vector<Claim> claims{
      reward_bound_claim(),
      reward_duality_claim(),
      global_bound_claim(),
      local_bound_claim(),
      uniform_bound_claim(),
      monotone_claim(robust_set("reward"), "§3.1"),
      monotone_claim(robust_set("global"), "Proposition 3.4"),
      monotone_claim(robust_set("local"), "Proposition 3.8"),
      limit_zero_claim(robust_set("global"), "Proposition 3.4"),
      limit_zero_claim(robust_set("local"), "Proposition 3.8"),
      limit_infinity_claim(robust_set("global"), "Proposition 3.4"),
      limit_infinity_claim(robust_set("local"), "Proposition 3.8"),
      discrete_expansion_claim(),
      discrete_degeneracy_claim(),
      continuous_nondegeneracy_claim(),
      aggregation_claim(),
      donsker_varadhan_claim(),
      kl_chain_rule_claim(),
      path_entropy_claim(),
      arrival_equivalence_claim(),
      state_max_dominates_claim(),
      soft_optimality_claim(),
      sharp_global_bound_claim(),
      local_bound_ceiling_claim(),
  };
  return claims;
}

const std::vector<Claim>& invariance_claims() {
  static const std::vector<Claim> claims{
      relabelling_claim(),
      action_splitting_claim(),
      unreachable_state_claim(),
      reward_scaling_claim(),
  };
  return claims;
}

const Claim& claim_named(std::string_view id) {
  for (const auto* list : {&paper_claims(), &invariance_claims()}) {
    const auto found = std::ranges::find_if(*list, [&](const Claim& claim) { return claim.text.id == id; });
    if (found != list->end()) {
      return *found;
    }
  }
  throw std::out_of_range("no claim " + std::string(id));
}

}  // namespace certmdp
