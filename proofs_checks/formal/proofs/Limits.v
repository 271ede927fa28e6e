(** The intersection and the union of the sets over τ. Both follow from the rates. *)
From Certmdp Require Export Temperature Joint.

Lemma small_multiple K margin : 0 < margin -> exists τ, 0 < τ /\ τ * K < margin.
Proof.
  intros H. destruct (Rle_dec K 0); [exists 1; lra|]. exists (margin / 2 / K). split; [apply Rdiv_lt_0_compat; lra|].
  replace (margin / 2 / K * K) with (margin / 2) by (field; lra). lra.
Qed.

Lemma intersection_from_rate (finite_cost : Prop) (C lower : R -> R) limit K ε :
  (forall τ, 0 <= τ -> limit - τ * K <= lower τ /\ lower τ <= C τ <= limit) ->
  (forall τ, 0 < τ -> finite_cost /\ C τ <= ε) <-> finite_cost /\ limit <= ε.
Proof.
  intros Hrate. split.
  - intros H. split; [apply (H 1); lra|]. apply Rnot_lt_le. intros Houtside.
    destruct (small_multiple K (limit - ε)) as (τ & Hτ & Hsmall); [lra|].
    destruct (H τ Hτ). specialize (Hrate τ). lra.
  - intros [Hfinite H] τ Hτ. specialize (Hrate τ). split; [assumption|lra].
Qed.

Lemma union_from_rate (finite_cost constant : Prop) (C : R -> R) limit K ε :
  (forall τ, 0 < τ -> limit <= C τ <= limit + K / (8 * τ)) -> (forall τ, 0 < τ -> C τ <= limit <-> constant) ->
  (exists τ, 0 < τ /\ finite_cost /\ C τ <= ε) <-> finite_cost /\ (limit < ε \/ limit = ε /\ constant).
Proof.
  intros Hrate Htie. split.
  - intros (τ & Hτ & Hfinite & Hin). split; [assumption|]. specialize (Hrate τ Hτ).
    destruct (Rlt_dec limit ε); [now left|right]. split; [|apply (Htie τ Hτ)]; lra.
  - intros [Hfinite [Hinside|[<- Hconstant]]].
    + destruct (small_multiple (K / 8) (ε - limit)) as (h & Hh & Hsmall); [lra|].
      exists (/ h). repeat split; try signs. specialize (Hrate (/ h) ltac:(signs)).
      replace (K / (8 * / h)) with (h * (K / 8)) in Hrate by (field; lra). lra.
    + exists 1. repeat split; try signs. apply Htie; signs.
Qed.

Lemma global_limit_zero_proof : global_limit_zero_statement.
Proof.
  intros X θ θ'. set (cost := on_pairs (occupancy_cost θ θ')).
  assert (Hw : distribution (joint θ μ)) by signs.
  pose proof (fun τ Hτ => conj (best_term_near_max _ cost Hw τ Hτ)
    (conj (best_term_below_soft_max _ cost Hw τ Hτ) (soft_max_below_max _ cost Hw τ Hτ))) as Hrate.
  pose proof (fun ε => intersection_from_rate (global_cost_finite θ θ') _ _ _ _ ε Hrate) as Hsets.
  split; [|split; [exact Hsets|intros _; exact Hrate]].
  intros ε. apply (iff_trans (Hsets ε)). apply and_iff_compat_l. split.
  - intros H s a Hs Ha. eapply Rle_trans; [|exact H]. now apply (max_on_upper _ cost (s, a)), joint_positive.
  - intros H. apply max_on_least; [signs|]. intros [s a] [Hs Ha]%joint_positive. now apply H.
Qed.

Lemma local_limit_zero_proof : local_limit_zero_statement.
Proof.
  intros X θ θ'. set (lower τ := mean (occupancy θ) (fun s => best_term τ (μ s) (perturbation_cost θ θ' s))).
  assert (Hrate : forall τ, 0 <= τ ->
    local_constraint_tau0 θ θ' - τ * mean (occupancy θ) (fun s => rarity (μ s)) <= lower τ /\
    lower τ <= local_constraint θ θ' τ <= local_constraint_tau0 θ θ').
  { intros τ Hτ. unfold local_constraint_tau0, state_constraint. rewrite <- mean_scale, <- mean_minus.
    repeat split; (apply mean_le; [signs|]); intros s _;
      [apply best_term_near_max|apply best_term_below_soft_max|apply soft_max_below_max]; signs. }
  split; [|intros _; exact Hrate]. intros ε. eapply intersection_from_rate, Hrate.
Qed.

Lemma global_limit_infinity_proof : global_limit_infinity_statement.
Proof.
  intros X θ θ' limit cost.
  assert (Hrate : forall τ, 0 < τ -> limit <= global_constraint θ θ' τ <= limit + range (joint θ μ) cost ^ 2 / (8 * τ)).
  { intros τ Hτ. split; [apply mean_below_soft_max|apply soft_max_near_mean]; signs. }
  split; [|auto]. intros ε. eapply union_from_rate; [exact Hrate|]. apply soft_max_at_mean. signs.
Qed.

Lemma local_limit_infinity_proof : local_limit_infinity_statement.
Proof.
  intros X θ θ' limit cost.
  assert (Habove : forall τ s, 0 < τ -> mean (μ s) (cost s) <= state_constraint θ θ' τ s)
    by (intros; apply mean_below_soft_max; signs).
  assert (Hrate : forall τ, 0 < τ ->
    limit <= local_constraint θ θ' τ <= limit + mean (occupancy θ) (fun s => range (μ s) (cost s) ^ 2) / (8 * τ)).
  { intros τ Hτ. unfold limit, local_constraint_tauinf. rewrite <- mean_divide, <- mean_plus.
    split; (apply mean_le; [signs|]); intros s _; [now apply Habove|apply soft_max_near_mean; signs]. }
  split; [|auto]. intros ε. eapply union_from_rate; [exact Hrate|]. intros τ Hτ. split.
  - intros H s Hs. apply (soft_max_at_mean _ _ (μ_distribution s) τ Hτ). right. symmetry.
    apply (mean_tight (occupancy θ) (fun s => mean (μ s) (cost s)) (state_constraint θ θ' τ)); signs.
  - intros H. apply mean_le; [signs|]. intros s Hs. apply soft_max_at_mean; signs.
Qed.
