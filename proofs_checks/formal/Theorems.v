(** Each statement of Statements.v, with the lemma that proves it. A claim's id gives its theorem's name. *)
From Certmdp Require Import Statements.
From Certmdp Require Bellman Bounds Degeneracy Limits LocalCeiling Monotone SharpGlobal UnionWitness.

Theorem occupancy_well_defined_holds : occupancy_well_defined_statement.
Proof. exact Occupancy.occupancy_well_defined_proof. Qed.

Theorem soft_optimality_holds : soft_optimality_statement.
Proof. exact Bellman.soft_optimality_proof. Qed.

Theorem reward_bound_holds : reward_bound_statement.
Proof. exact Bounds.reward_bound_proof. Qed.

Theorem reward_duality_holds : reward_duality_statement.
Proof. exact Bounds.reward_duality_proof. Qed.

Theorem global_bound_holds : global_bound_statement.
Proof. exact Bounds.global_bound_proof. Qed.

Theorem local_bound_holds : local_bound_statement.
Proof. exact Bounds.local_bound_proof. Qed.

Theorem uniform_bound_holds : uniform_bound_statement.
Proof. exact Bounds.uniform_bound_proof. Qed.

Theorem reward_monotone_holds : reward_monotone_statement.
Proof. exact Monotone.reward_monotone_proof. Qed.

Theorem global_monotone_holds : global_monotone_statement.
Proof. exact Monotone.global_monotone_proof. Qed.

Theorem local_monotone_holds : local_monotone_statement.
Proof. exact Monotone.local_monotone_proof. Qed.

Theorem global_limit_zero_holds : global_limit_zero_statement.
Proof. exact Limits.global_limit_zero_proof. Qed.

Theorem local_limit_zero_holds : local_limit_zero_statement.
Proof. exact Limits.local_limit_zero_proof. Qed.

Theorem global_limit_infinity_holds : global_limit_infinity_statement.
Proof. exact Limits.global_limit_infinity_proof. Qed.

Theorem local_limit_infinity_holds : local_limit_infinity_statement.
Proof. exact Limits.local_limit_infinity_proof. Qed.

Theorem global_union_as_printed_refuted : ~ global_union_as_printed_statement.
Proof. exact UnionWitness.global_union_as_printed_refutation. Qed.

Theorem local_union_as_printed_refuted : ~ local_union_as_printed_statement.
Proof. exact UnionWitness.local_union_as_printed_refutation. Qed.

Theorem step_kernel_well_defined_holds : step_kernel_well_defined_statement.
Proof. exact Uniformization.step_kernel_well_defined_proof. Qed.

Theorem discrete_degeneracy_holds : discrete_degeneracy_statement.
Proof. exact Degeneracy.discrete_degeneracy_proof. Qed.

Theorem aggregation_holds : aggregation_statement.
Proof. exact EntropyRate.aggregation_proof. Qed.

Theorem donsker_varadhan_holds : donsker_varadhan_statement.
Proof. exact DonskerVaradhan.donsker_varadhan_proof. Qed.

Theorem kl_chain_rule_holds : kl_chain_rule_statement.
Proof. exact Joint.kl_chain_rule_proof. Qed.

Theorem path_entropy_holds : path_entropy_statement.
Proof. exact EntropyRate.path_entropy_proof. Qed.

Theorem state_max_dominates_holds : state_max_dominates_statement.
Proof. exact Bounds.state_max_dominates_proof. Qed.

Theorem sharp_global_bound_holds : sharp_global_bound_statement.
Proof. exact SharpGlobal.sharp_global_bound_proof. Qed.

Theorem local_bound_ceiling_holds : local_bound_ceiling_statement.
Proof. exact LocalCeiling.local_bound_ceiling_proof. Qed.
