#pragma once

#include "certmdp/core/claims/claim.hpp"
#include "certmdp/core/theory/membership.hpp"

namespace certmdp {

/// A claim about the set's constraint as a function of τ > 0. It assumes that the constraint is finite.
inline Claim constraint_claim(const RobustSet& set, ClaimText text,
                              void (*state)(const Constraint&, const Evaluation&, Conditions&)) {
  return {std::move(text), set.needs | needs::kPositiveTau,
          [&set, state](const Evaluation& evaluation, Conditions& conditions) {
            const Constraint constraint = set.constraint(evaluation);
            if (conditions.assume_in_some_set(constraint.hard_limit())) {
              state(constraint, evaluation, conditions);
            }
          }};
}

Claim reward_bound_claim();
Claim global_bound_claim();
Claim local_bound_claim();
Claim uniform_bound_claim();
Claim reward_duality_claim();
Claim monotone_claim(const RobustSet& set, std::string source);
Claim limit_zero_claim(const RobustSet& set, std::string source);
Claim limit_infinity_claim(const RobustSet& set, std::string source);
Claim discrete_expansion_claim();
Claim discrete_degeneracy_claim();
Claim continuous_nondegeneracy_claim();
Claim aggregation_claim();
Claim donsker_varadhan_claim();
Claim kl_chain_rule_claim();
Claim path_entropy_claim();
Claim arrival_equivalence_claim();
Claim state_max_dominates_claim();
Claim soft_optimality_claim();
Claim sharp_global_bound_claim();
Claim local_bound_ceiling_claim();

Claim relabelling_claim();
Claim action_splitting_claim();
Claim unreachable_state_claim();
Claim reward_scaling_claim();

}  // namespace certmdp
