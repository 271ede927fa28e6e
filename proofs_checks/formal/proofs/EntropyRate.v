(** Lemma B.2, and the bound of KL(d‖d̃) by the entropy rate. *)
From Certmdp Require Export Occupancy Logarithms.

Section EntropyRate.
  Context {X : Setting} (θ θ' : Model).

  Lemma mixed_jump_kept s : (forall a, 0 < π s a -> entropy_rate_finite θ θ' s a) -> policy_entropy_rate_finite θ θ' s.
  Proof.
    intros H t Hjump. destruct (positive_term _ Hjump) as [a Ha].
    apply positive_factors in Ha; [|apply π_distribution]. destruct Ha as [Ha Hrate].
    apply Rlt_le_trans with (π s a * rate θ' s a t); [specialize (H a Ha t Hrate); signs|].
    apply (term_le_mean (π s) (fun a => rate θ' s a t)); signs.
  Qed.

  Lemma log_sum_inequality {I : finite} (w x y : I -> R) : nonnegative w -> nonnegative x -> nonnegative y ->
    (forall i, 0 < w i -> 0 < x i -> 0 < y i) -> (0 < mean w x -> 0 < mean w y) ->
    mean w x * ln (mean w x / mean w y) <= mean w (fun i => x i * ln (x i / y i)).
  Proof.
    intros Hw Hx Hy Hkept Hmixed. destruct (mean_nonnegative w x Hw (fun i _ => Hx i)) as [Hpositive|Hzero].
    - specialize (Hmixed Hpositive). set (ratio := mean w x / mean w y).
      apply Rle_trans with (mean w (fun i => (ln ratio + 1) * x i - ratio * y i)).
      + rewrite mean_minus, !mean_scale. unfold ratio. right. field. lra.
      + apply mean_le; [assumption|]. intros i Hi.
        pose proof (gibbs_term (x i) (y i) (ln ratio) (Hx i) (Hy i) (Hkept i Hi)) as H.
        rewrite exp_ln in H by (unfold ratio; signs). lra.
    - rewrite <- Hzero, Rmult_0_l. apply mean_nonnegative; [assumption|]. intros i Hi.
      pose proof (term_le_mean w x i Hw (fun i _ => Hx i)). replace (x i) with 0 by (specialize (Hx i); nra). lra.
  Qed.

  Lemma aggregation_inequality s : (forall a, 0 < π s a -> entropy_rate_finite θ θ' s a) ->
    policy_entropy_rate θ θ' s <= mean (π s) (entropy_rate θ θ' s).
  Proof.
    intros H. unfold entropy_rate, rate_divergence, mean.
    erewrite sum_ext by (intros; symmetry; apply sum_scale). rewrite sum_swap. apply sum_le. intros t.
    fold (mean (π s) (fun a => rate θ s a t * ln (rate θ s a t / rate θ' s a t) - rate θ s a t + rate θ' s a t)).
    rewrite mean_plus, mean_minus. do 2 apply Rplus_le_compat_r.
    apply log_sum_inequality; [signs|intros a; signs|intros a; signs| |now apply mixed_jump_kept].
    intros a Ha. now apply H.
  Qed.

  Hypothesis Hkept : forall s, 0 < occupancy θ s -> policy_entropy_rate_finite θ θ' s.

  (** Nothing starts in the states that θ' misses, and under θ nothing flows into them. *)
  Lemma visits_kept : dominated (occupancy θ) (occupancy θ').
  Proof.
    set (missed s := if Rlt_dec 0 (occupancy θ' s) then 0 else 1).
    assert (Hstart : mean ρ missed = 0).
    { apply mean_equals; [signs|]. intros s Hs. apply (start_visited θ') in Hs. unfold missed. now destruct Rlt_dec. }
    assert (Hdrift : mean (occupancy θ) (drift (rate θ) missed) <= 0).
    { apply mean_at_most; [signs|]. intros s Hs. apply Rle_trans with (mean (mixed (rate θ) s) (fun _ => 0)).
      - apply mean_le; [intros t; signs|]. intros t Ht. pose proof (successor_visited θ' s t).
        pose proof (Hkept s Hs t Ht). unfold missed. do 2 destruct Rlt_dec; tauto || lra.
      - right. apply sum_zero. intros; ring. }
    rewrite dynkin, Hstart in Hdrift. intros s Hs. pose proof r_positive.
    assert (Hterm : occupancy θ s * missed s <= mean (occupancy θ) missed).
    { apply term_le_mean; [signs|]. intros t _. unfold missed. destruct Rlt_dec; lra. }
    unfold missed at 1 in Hterm. destruct Rlt_dec; [assumption|nra].
  Qed.

  Let ratio s := occupancy θ s / occupancy θ' s.

  Lemma ratio_positive s : 0 < occupancy θ s -> 0 < ratio s.
  Proof. intros H. pose proof (visits_kept s H). unfold ratio. signs. Qed.

  Lemma ratio_cancels s : 0 <= ratio s /\ occupancy θ' s * ratio s = occupancy θ s.
  Proof.
    destruct (proj1 (occupancy_distribution θ) s) as [H|H]; [|unfold ratio; rewrite <- H; lra].
    split; [left; now apply ratio_positive|]. pose proof (visits_kept s H). unfold ratio. field. lra.
  Qed.

  Lemma drift_of_log_ratio s :
    occupancy θ s * drift (rate θ) (fun t => ln (ratio t)) s <=
    occupancy θ s * policy_entropy_rate θ θ' s + occupancy θ' s * drift (rate θ') ratio s.
  Proof.
    unfold drift, policy_entropy_rate, rate_divergence, mean. gather. apply sum_le. intros t.
    pose proof (Hkept s) as Hjump. pose proof (successor_visited θ s t) as Hnext.
    pose proof (jump_nonnegative θ s t) as Hq.
    pose proof (jump_nonnegative θ' s t) as Hq'. set (q := mixed (rate θ) s t) in *.
    set (q' := mixed (rate θ') s t) in *.
    enough (occupancy θ s * q * (ln (ratio t) - ln (ratio s) - ln (q / q') + 1) <= occupancy θ' s * q' * ratio t)
      by (destruct (ratio_cancels s); nra).
    assert (0 <= occupancy θ' s * q' * ratio t).
    { apply Rmult_le_pos; [apply Rmult_le_pos; [apply occupancy_distribution|assumption]|apply ratio_cancels]. }
    destruct (proj1 (occupancy_distribution θ) s) as [Hs|Hs]; [|rewrite <- Hs; lra].
    destruct Hq as [Hq|Hq]; [|rewrite <- Hq; lra].
    assert (0 < q') by now apply Hjump. pose proof (ratio_positive s Hs). pose proof (ratio_positive t (Hnext Hs Hq)).
    rewrite <- !ln_divide by signs. pose proof (ln_below_tangent (ratio t / ratio s / (q / q')) ltac:(signs)).
    replace (occupancy θ' s * q' * ratio t) with (occupancy θ s * q * (ratio t / ratio s / (q / q'))).
    - apply Rmult_le_compat_l; signs.
    - rewrite <- (proj2 (ratio_cancels s)). field. lra.
  Qed.

  Lemma path_inequality : r * kl (occupancy θ) (occupancy θ') <= mean (occupancy θ) (policy_entropy_rate θ θ').
  Proof.
    assert (H : mean (occupancy θ) (drift (rate θ) (fun t => ln (ratio t))) <=
                mean (occupancy θ) (policy_entropy_rate θ θ') + mean (occupancy θ') (drift (rate θ') ratio)).
    { unfold mean. gather. apply sum_le, drift_of_log_ratio. }
    rewrite !dynkin in H.
    change (mean (occupancy θ) (fun t => ln (ratio t))) with (kl (occupancy θ) (occupancy θ')) in H.
    replace (mean (occupancy θ') ratio) with 1 in H.
    - assert (Hstart : mean ρ (fun t => ln (ratio t)) <= mean ρ (fun t => ratio t - 1)).
      { apply mean_le; [signs|]. intros t Ht. now apply ln_below_tangent, ratio_positive, start_visited. }
      rewrite mean_minus, mean_constant in Hstart by signs. pose proof r_positive. nra.
    - rewrite <- (distribution_total _ (occupancy_distribution θ)).
      apply sum_ext. intros s. symmetry. apply ratio_cancels.
  Qed.
End EntropyRate.

Lemma aggregation_proof : aggregation_statement.
Proof. intros X θ θ' s H. auto using mixed_jump_kept, aggregation_inequality. Qed.

Lemma path_entropy_proof : path_entropy_statement.
Proof. intros X θ θ' H. auto using visits_kept, path_inequality. Qed.
