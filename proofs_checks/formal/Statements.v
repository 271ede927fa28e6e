(** What Theorems.v proves, by the paper's numbering. Each statement is for all finite sets of states and actions,
    and for ε of either sign. At τ = 0 the soft maximum is the hard one. *)
From Certmdp Require Export Definitions.

Implicit Types τ ε : R.

Definition is_infimum (values : R -> Prop) (least : R) :=
  (forall v, values v -> least <= v) /\ (forall above, least < above -> exists v, values v /\ v < above).

(** * Section 2 *)

(** So any rates and rewards make a Model, with one possible occupancy. *)
Definition occupancy_well_defined_statement := forall (X : Setting) λ, are_rates λ ->
  exists d, solves_balance λ d /\ distribution d /\ forall other, solves_balance λ other -> forall s, other s = d s.

(** V does not depend on π, and π is any policy. *)
Definition soft_optimality_statement := forall (X : Setting) θ τ, 0 <= τ ->
  exists V, solves_bellman θ τ V /\ (forall other, solves_bellman θ τ other -> forall s, other s = V s) /\
    let gap := optimal_value V - regularized_value θ τ in
    let best := optimal_policy θ τ V in
    0 <= gap /\
    (τ = 0 -> gap = expectation θ (fun s a => max_on (μ s) (gain θ V s) - gain θ V s a) / r) /\
    (0 < τ -> gap = τ / r * mean (occupancy θ) (fun s => kl (π s) (best s)) /\
              forall s, distribution (best s) /\ dominated (μ s) (best s) /\ dominated (best s) (μ s)).

(** * The four lower bounds *)

(** Theorem 3.1, for rewards of any sign. *)
Definition reward_bound_statement := forall (X : Setting) θ θ' τ ε, 0 <= τ ->
  in_reward_set θ θ' τ ε -> reward_bound θ τ ε <= reward_only_value θ θ'.

(** Theorem 3.1, the case of equality. *)
Definition reward_duality_statement := forall (X : Setting) θ τ ε, 0 <= τ -> full_support ->
  let worst := with_reward θ (worst_reward θ τ ε) in
  reward_constraint θ worst τ = ε /\ reward_only_value θ worst = reward_bound θ τ ε.

(** Theorem 3.2. *)
Definition global_bound_statement := forall (X : Setting) θ θ' τ ε, 0 <= τ ->
  in_global_set θ θ' τ ε -> global_bound θ τ ε <= perturbed_value θ'.

(** Theorem 3.6. *)
Definition local_bound_statement := forall (X : Setting) θ θ' τ ε, 0 <= τ ->
  in_local_set θ θ' τ ε -> local_bound θ τ ε <= perturbed_value θ'.

(** Proposition B.1. *)
Definition uniform_bound_statement := forall (X : Setting) θ θ' τ ε, 0 <= τ -> uniform_reference ->
  in_uniform_set θ θ' τ ε -> uniform_bound θ τ ε <= perturbed_value θ'.

(** * The sets grow with τ *)

Definition grows (inside : R -> Prop) := forall τ1 τ2, 0 <= τ1 <= τ2 -> inside τ1 -> inside τ2.
Definition tilt_kl {I : finite} (w x : I -> R) τ := kl (tilted τ w x) w.

(** The constraint C does not grow, its derivative is −K, and K at the two ends of an interval brackets its fall. *)
Definition falls_at_rate (C K : R -> R) :=
  (forall τ1 τ2, 0 <= τ1 <= τ2 -> C τ2 <= C τ1) /\
  (forall τ, 0 < τ -> derivable_pt_lim C τ (- K τ)) /\
  (forall τ1 τ2, 0 < τ1 <= τ2 -> (τ2 - τ1) * K τ2 <= C τ1 - C τ2 <= (τ2 - τ1) * K τ1).

(** Section 3.1. *)
Definition reward_monotone_statement := forall (X : Setting) θ θ',
  (forall ε, grows (fun τ => in_reward_set θ θ' τ ε)) /\
  falls_at_rate (reward_constraint θ θ') (tilt_kl (joint θ μ) (on_pairs (reward_loss θ θ'))).

(** Proposition 3.4. *)
Definition global_monotone_statement := forall (X : Setting) θ θ',
  (forall ε, grows (fun τ => in_global_set θ θ' τ ε)) /\
  (global_cost_finite θ θ' ->
   falls_at_rate (global_constraint θ θ') (tilt_kl (joint θ μ) (on_pairs (occupancy_cost θ θ')))).

(** Proposition 3.8. *)
Definition local_monotone_statement := forall (X : Setting) θ θ',
  (forall ε, grows (fun τ => in_local_set θ θ' τ ε)) /\
  (local_cost_finite θ θ' ->
   falls_at_rate (local_constraint θ θ')
                 (fun τ => mean (occupancy θ) (fun s => tilt_kl (μ s) (perturbation_cost θ θ' s) τ))).

(** * τ → 0: the intersection of the sets, and the rate *)

Definition best_term {I : finite} τ (w x : I -> R) := max_on w (fun i => x i + τ * ln (w i)).
Definition rarity {I : finite} (w : I -> R) := - ln (min_on w w).

(** Proposition 3.4. *)
Definition global_limit_zero_statement := forall (X : Setting) θ θ',
  (forall ε, (forall τ, 0 < τ -> in_global_set θ θ' τ ε) <->
     global_cost_finite θ θ' /\ forall s a, 0 < occupancy θ s -> 0 < μ s a -> occupancy_cost θ θ' s a <= ε) /\
  (forall ε, (forall τ, 0 < τ -> in_global_set θ θ' τ ε) <->
     global_cost_finite θ θ' /\ global_constraint_tau0 θ θ' <= ε) /\
  (global_cost_finite θ θ' -> forall τ, 0 <= τ ->
     let lower := best_term τ (joint θ μ) (on_pairs (occupancy_cost θ θ')) in
     global_constraint_tau0 θ θ' - τ * rarity (joint θ μ) <= lower /\
     lower <= global_constraint θ θ' τ <= global_constraint_tau0 θ θ').

(** Proposition 3.8. *)
Definition local_limit_zero_statement := forall (X : Setting) θ θ',
  (forall ε, (forall τ, 0 < τ -> in_local_set θ θ' τ ε) <->
     local_cost_finite θ θ' /\ local_constraint_tau0 θ θ' <= ε) /\
  (local_cost_finite θ θ' -> forall τ, 0 <= τ ->
     let lower := mean (occupancy θ) (fun s => best_term τ (μ s) (perturbation_cost θ θ' s)) in
     local_constraint_tau0 θ θ' - τ * mean (occupancy θ) (fun s => rarity (μ s)) <= lower /\
     lower <= local_constraint θ θ' τ <= local_constraint_tau0 θ θ').

(** * τ → ∞: the union of the sets, and the rate *)

(** Proposition 3.4, corrected where the mean cost is exactly ε. *)
Definition global_limit_infinity_statement := forall (X : Setting) θ θ',
  let limit := global_constraint_tauinf θ θ' in
  let cost := on_pairs (occupancy_cost θ θ') in
  (forall ε, (exists τ, 0 < τ /\ in_global_set θ θ' τ ε) <->
     global_cost_finite θ θ' /\ (limit < ε \/ limit = ε /\ constant_on (joint θ μ) cost)) /\
  (global_cost_finite θ θ' -> forall τ, 0 < τ ->
     limit <= global_constraint θ θ' τ <= limit + range (joint θ μ) cost ^ 2 / (8 * τ)).

(** Proposition 3.8, corrected likewise. *)
Definition local_limit_infinity_statement := forall (X : Setting) θ θ',
  let limit := local_constraint_tauinf θ θ' in
  let cost := perturbation_cost θ θ' in
  (forall ε, (exists τ, 0 < τ /\ in_local_set θ θ' τ ε) <->
     local_cost_finite θ θ' /\
     (limit < ε \/ limit = ε /\ forall s, 0 < occupancy θ s -> constant_on (μ s) (cost s))) /\
  (local_cost_finite θ θ' -> forall τ, 0 < τ ->
     limit <= local_constraint θ θ' τ <= limit + mean (occupancy θ) (fun s => range (μ s) (cost s) ^ 2) / (8 * τ)).

(** Propositions 3.4 and 3.8 as printed imply these two, which are FALSE. *)
Definition global_union_as_printed_statement := forall (X : Setting) θ θ' ε, 0 <= ε -> same_rates θ θ' ->
  global_cost_finite θ θ' -> global_constraint_tauinf θ θ' <= ε -> exists τ, 0 < τ /\ in_global_set θ θ' τ ε.
Definition local_union_as_printed_statement := forall (X : Setting) θ θ' ε, 0 <= ε -> same_rates θ θ' ->
  local_cost_finite θ θ' -> local_constraint_tauinf θ θ' <= ε -> exists τ, 0 < τ /\ in_local_set θ θ' τ ε.

(** * Example 3.7 *)

(** The series of exp(Q/N) converges, to a stochastic matrix. *)
Definition step_kernel_well_defined_statement := forall (X : Setting) θ N, (0 < N)%nat ->
  exists p, is_step_kernel θ N p /\ (forall s, distribution (p s)) /\
    forall other, is_step_kernel θ N other -> forall s t, other s t = p s t.

(** The chain may start in s, and jumps from there to t. The first N0 serves every θ' at once. *)
Definition discrete_degeneracy_statement := forall (X : Setting) θ s t,
  let jump := mixed (rate θ) s t in
  let presence := ρ s / (1 + exit_rate (rate θ) s) in
  0 < ρ s -> 0 < jump ->
  (forall ε, exists N0, forall N θ' p p', (N0 < N)%nat ->
     is_step_kernel θ N p -> is_step_kernel θ' N p' -> ~ in_discrete_set p p' N ε) /\
  (forall N θ' p p', (0 < N)%nat -> is_step_kernel θ N p -> is_step_kernel θ' N p' ->
     (discrete_cost_finite p p' N -> discrete_floor p N <= discrete_constraint p p' N) /\
     forall Λ, (forall u, exit_rate (rate θ) u <= Λ) -> 8 * Λ ^ 2 / jump <= INR N ->
       presence * sqrt (jump * INR N) <= discrete_floor p N /\
       (exit_rate (rate θ') s <= Λ -> discrete_cost_finite p p' N ->
        INR N * presence * ln (1 + jump / Λ / 2) <= discrete_constraint p p' N)).

(** * The appendices *)

(** Lemma B.2. *)
Definition aggregation_statement := forall (X : Setting) θ θ' s,
  (forall a, 0 < π s a -> entropy_rate_finite θ θ' s a) ->
  policy_entropy_rate_finite θ θ' s /\ policy_entropy_rate θ θ' s <= mean (π s) (entropy_rate θ θ' s).

(** Lemma B.3, and its case of equality. *)
Definition donsker_varadhan_statement := forall (I : finite) (p w : I -> R) τ,
  0 <= τ -> distribution p -> distribution w -> dominated p w ->
  is_infimum (fun v => exists x, v = soft_max τ w x - mean p x) (- τ * kl p w) /\
  (dominated w p -> forall c, let x i := τ * ln (p i / w i) + c in soft_max τ w x - mean p x = - τ * kl p w).

(** The proof of Proposition B.1. *)
Definition kl_chain_rule_statement := forall (X : Setting) θ, uniform_reference ->
  kl (joint θ π) uniform = kl (occupancy θ) uniform + mean_kl θ.

(** What the proof of Theorem 3.6 takes from the likelihood ratio of the paths. *)
Definition path_entropy_statement := forall (X : Setting) θ θ',
  (forall s, 0 < occupancy θ s -> policy_entropy_rate_finite θ θ' s) ->
  dominated (occupancy θ) (occupancy θ') /\
  r * kl (occupancy θ) (occupancy θ') <= mean (occupancy θ) (policy_entropy_rate θ θ').

(** Appendix E. *)
Definition state_max_dominates_statement := forall (X : Setting) θ θ' τ, 0 <= τ ->
  positive_rewards θ -> positive_rewards θ' -> (forall s a, 0 < μ s a -> entropy_rate_finite θ θ' s a) ->
  in_local_set θ θ' τ (state_max_constraint θ θ' τ).

(** * How tight Theorems 3.2 and 3.6 are. These two are not in the paper. *)

Definition sharp_global_bound_statement := forall (X : Setting) θ τ ε, 0 <= τ -> positive_rewards θ ->
  let least := sharp_global_bound θ τ ε in
  let worst := with_reward θ (worst_global_reward θ τ ε) in
  is_infimum (fun v => exists θ', in_global_set θ θ' τ ε /\ v = perturbed_value θ') least /\
  global_bound θ τ ε <= least /\
  (full_support -> global_cost_finite θ worst /\ global_constraint θ worst τ = ε /\ perturbed_value worst = least).

Definition local_bound_ceiling_statement := forall (X : Setting) θ τ ε, 0 <= τ -> positive_rewards θ ->
  let least := local_bound_ceiling θ τ ε in
  let worst := with_reward θ (worst_local_reward θ τ ε) in
  is_infimum (fun v => exists θ', same_rates θ θ' /\ in_local_set θ θ' τ ε /\ v = perturbed_value θ') least /\
  local_bound θ τ ε <= least /\
  (full_support -> local_cost_finite θ worst /\ local_constraint θ worst τ = ε /\ perturbed_value worst = least).
