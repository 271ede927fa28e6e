(** The soft Bellman equation has exactly one solution, and no policy does better than it. *)
From Certmdp Require Export Joint.

Section Bellman.
  Context {X : Setting} (θ : Model) (τ : R) (Hτ : 0 <= τ).

  Definition best_gain V s := soft_max τ (μ s) (gain θ V s).
  Definition residual V s := r * V s - best_gain V s.

  Lemma best_gain_le V W s c fastest : 0 <= c -> (forall a, sum (rate θ s a) <= fastest) ->
    (forall t, V t - V s <= W t - W s + c) -> best_gain V s <= best_gain W s + fastest * c.
  Proof.
    intros Hc Hfastest H. apply soft_max_le_shift; try signs. intros a _. specialize (Hfastest a). unfold gain.
    enough (Σ t, rate θ s a t * (V t - V s) <= Σ t, rate θ s a t * (W t - W s) + sum (rate θ s a) * c) by nra.
    gather. apply sum_le. intros t. pose proof (rate_nonnegative θ s a t). specialize (H t). nra.
  Qed.

  Lemma best_gain_at_peak V W s : (forall t, V t - W t <= V s - W s) -> best_gain V s <= best_gain W s.
  Proof.
    intros H. destruct (bounded_above (fun a => sum (rate θ s a))) as (fastest & _ & Hfastest).
    enough (best_gain V s <= best_gain W s + fastest * 0) by lra.
    apply best_gain_le; try signs. intros t. specialize (H t). lra.
  Qed.

  (** The maximum principle. *)
  Lemma residual_comparison V W δ : (forall s, residual V s <= residual W s + r * δ) -> forall s, V s <= W s + δ.
  Proof.
    intros H s. destruct (has_peak (fun t => V t - W t) s) as [peak Hpeak].
    pose proof (best_gain_at_peak V W peak Hpeak). specialize (H peak). specialize (Hpeak s).
    unfold residual in H. pose proof r_positive. nra.
  Qed.

  Lemma bellman_error_bound V W δ : solves_bellman θ τ V -> (forall s, - δ <= residual W s / r <= δ) ->
    forall s, W s - δ <= V s <= W s + δ.
  Proof.
    intros HV H s. enough (W s <= V s + δ /\ V s <= W s + δ) by lra. pose proof r_positive.
    assert (Hzero : forall t, residual V t = 0) by (intros t; apply Rminus_diag_eq, HV).
    split; apply residual_comparison; intros t; rewrite Hzero; specialize (H t);
      replace (residual W t) with (r * (residual W t / r)) by (field; lra); nra.
  Qed.

  Lemma bellman_unique V W : solves_bellman θ τ V -> solves_bellman θ τ W -> forall s, V s = W s.
  Proof.
    intros HV HW s. enough (W s - 0 <= V s <= W s + 0) by lra. apply bellman_error_bound; [assumption|].
    intros t. unfold residual, best_gain. rewrite (HW t). lra.
  Qed.

  Lemma bellman_solvable : exists V, solves_bellman θ τ V.
  Proof.
    pose proof r_positive as Hr. set (zero (_ : State) := 0).
    destruct (bounded_above (on_pairs (fun s a => sum (rate θ s a)))) as (fastest & Hpositive & Hfastest).
    destruct (bounded_above (best_gain zero)) as (high & _ & Hhigh).
    destruct (bounded_above (fun s => - best_gain zero s)) as (low & _ & Hlow).
    set (T V s := (best_gain V s + fastest * V s) / (r + fastest)).
    assert (HT : forall V s, residual V s = (r + fastest) * (V s - T V s)) by (intros; unfold residual, T; field; lra).
    destruct (monotone_fixed_point T (fun _ => - low / r) (fun s => zero s + high / r)) as (V & _ & Hfixed).
    - intros V W H s. apply divide_le; [lra|]. enough (best_gain V s <= best_gain W s + fastest * (W s - V s)) by lra.
      apply best_gain_le; [specialize (H s); lra|intros a; apply (Hfastest (s, a))|intros t; specialize (H t); lra].
    - intros s. apply le_divide; [lra|]. specialize (Hlow s).
      assert (best_gain zero s <= best_gain (fun _ => - low / r) s)
        by (apply best_gain_at_peak; intros; unfold zero; lra).
      assert (- low / r * r = - low) by (field; lra). lra.
    - intros V _ Hsub. refine (residual_comparison V zero (high / r) _). intros s. rewrite (HT V).
      specialize (Hsub s). specialize (Hhigh s). replace (r * (high / r)) with high by (field; lra).
      unfold residual. change (zero s) with 0. nra.
    - exists V. intros s. apply Rminus_diag_uniq. change (residual V s = 0). rewrite HT, Hfixed. ring.
  Qed.

  Lemma mean_gain V s : mean (π s) (gain θ V s) = mean (π s) (reward θ s) + drift (rate θ) V s.
  Proof.
    unfold gain. rewrite mean_plus. f_equal. unfold drift, mixed, mean.
    erewrite sum_ext by (intros; symmetry; apply sum_scale). rewrite sum_swap.
    apply sum_ext. intros t. gather. apply sum_ext. intros a. ring.
  Qed.

  Definition regret V s := τ * policy_kl s + best_gain V s - mean (π s) (gain θ V s).

  Lemma gap_by_regret V : solves_bellman θ τ V ->
    optimal_value V - regularized_value θ τ = mean (occupancy θ) (regret V) / r.
  Proof.
    intros HV.
    rewrite (mean_ext _ (regret V)
      (fun s => τ * policy_kl s + r * V s - (mean (π s) (reward θ s) + drift (rate θ) V s)))
      by (signs || intros s _; now rewrite HV, <- mean_gain).
    rewrite mean_minus, !mean_plus, !mean_scale, dynkin.
    unfold optimal_value, regularized_value, expectation, mean_kl. field. signs.
  Qed.
End Bellman.

Lemma soft_optimality_proof : soft_optimality_statement.
Proof.
  intros X θ τ Hτ. destruct (bellman_solvable θ τ Hτ) as [V HV]. exists V.
  split; [assumption|]. split; [intros W HW; now apply (bellman_unique θ τ)|].
  cbv zeta. rewrite (gap_by_regret θ τ V HV). unfold regret, best_gain, policy_kl. split; [|split].
  - apply le_divide; [signs|]. rewrite Rmult_0_l. apply mean_nonnegative; [signs|]. intros s _.
    apply Rge_le, Rge_minus, Rle_ge, variational_inequality; signs.
  - intros ->. f_equal. apply mean_ext; [signs|]. intros s _.
    rewrite mean_minus, mean_constant, soft_max_hard by signs. ring.
  - intros Hwarm. assert (Hbest : forall s, optimal_policy θ τ V s = tilted τ (μ s) (gain θ V s))
      by (intros s; unfold optimal_policy; now rewrite HV).
    split.
    + rewrite (mean_ext _ _ (fun s => τ * kl (π s) (optimal_policy θ τ V s))), mean_scale; [lra|signs|].
      intros s _. rewrite Hbest, kl_to_tilted; signs.
    + intros s. rewrite Hbest. auto 6 using tilted_distribution, dominated_tilted, tilted_dominated with signs.
Qed.
