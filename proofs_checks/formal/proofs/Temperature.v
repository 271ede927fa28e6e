(** How one soft maximum depends on τ. *)
From Certmdp Require Export DonskerVaradhan Moments.

Section Temperature.
  Context {I : finite} (w x : I -> R) (Hw : distribution w).

  Let Hnonnegative := distribution_nonnegative w Hw.
  Let Hsupport := distribution_support w Hw.

  Lemma soft_max_below_max τ : 0 <= τ -> soft_max τ w x <= max_on w x.
  Proof.
    intros Hτ. rewrite <- (Rplus_0_l (max_on w x)), <- (soft_max_constant τ w (fun _ => 0) 0) at 1 by auto.
    apply soft_max_le_shift; auto. intros i Hi. pose proof (max_on_upper w x i Hi). lra.
  Qed.

  Lemma best_term_below_soft_max τ : 0 <= τ -> best_term τ w x <= soft_max τ w x.
  Proof.
    intros Hτ. apply max_on_least; [assumption|]. intros i Hi. destruct Hτ as [Hτ| <-].
    - rewrite soft_max_warm by assumption.
      replace (x i + τ * ln (w i)) with (τ * ln (w i * exp (x i / τ)))
        by (rewrite ln_mult, ln_exp by signs; field; lra).
      apply Rmult_le_compat_l, ln_le, (term_le_mean w (fun i => exp (x i / τ))); intros; signs.
    - rewrite soft_max_hard. pose proof (max_on_upper w x i Hi). lra.
  Qed.

  Lemma best_term_near_max τ : 0 <= τ -> max_on w x - τ * rarity w <= best_term τ w x.
  Proof.
    intros Hτ. destruct (max_on_attained w x Hsupport) as (i & Hi & ->).
    eapply Rle_trans; [|apply max_on_upper, Hi]. unfold rarity. pose proof (min_on_lower w w i Hi) as Hleast.
    destruct (min_on_attained w w Hsupport) as (j & Hj & Hrarest). apply ln_le in Hleast; nra.
  Qed.

  Lemma mean_below_soft_max τ : 0 <= τ -> mean w x <= soft_max τ w x.
  Proof.
    intros Hτ. pose proof (variational_inequality τ w w x Hτ Hw Hnonnegative (fun _ H => H)) as H.
    rewrite kl_self in H; signs.
  Qed.

  Lemma soft_max_near_mean τ : 0 < τ -> soft_max τ w x <= mean w x + range w x ^ 2 / (8 * τ).
  Proof.
    intros Hτ. rewrite soft_max_warm, <- moment_as_partition by assumption. eapply Rle_trans.
    - apply Rmult_le_compat_l, (hoeffding w x Hw (min_on w x) (max_on w x)); auto using min_on_lower, max_on_upper;
        signs.
    - unfold range. right. field. lra.
  Qed.

  (** Jensen's inequality is strict unless x is constant. *)
  Lemma soft_max_at_mean τ : 0 < τ -> soft_max τ w x <= mean w x <-> constant_on w x.
  Proof.
    intros Hτ. split.
    - intros H. set (y i := (x i - soft_max τ w x) / τ).
      assert (Htight : forall i, 0 < w i -> 1 + y i = exp (y i)).
      { apply (mean_tight w (fun i => 1 + y i) (fun i => exp (y i))); auto using exp_ineq1_le.
        replace (mean w (fun i => exp (y i))) with 1 by (symmetry; now apply tilted_distribution).
        unfold y. rewrite mean_plus, mean_divide, mean_minus, !mean_constant by assumption.
        enough (0 <= (mean w x - soft_max τ w x) / τ) by lra. apply le_divide; lra. }
      enough (Hlevel : forall i, 0 < w i -> x i = soft_max τ w x) by (intros i j Hi Hj; now rewrite !Hlevel).
      intros i Hi. specialize (Htight i Hi). destruct (Req_dec (y i) 0) as [Hzero|Hstrict%exp_ineq1]; [|lra].
      replace (x i) with (soft_max τ w x + τ * y i) by (unfold y; field; lra). rewrite Hzero. ring.
    - intros H. destruct Hsupport as [j Hj]. rewrite (soft_max_constant τ w x (x j)), (mean_equals w x (x j)); signs.
  Qed.

  Lemma tilt_kl_formula τ : 0 < τ -> τ * tilt_kl w x τ = mean (tilted τ w x) x - soft_max τ w x.
  Proof.
    intros Hτ. pose proof (tilted_distribution w Hnonnegative Hsupport τ x Hτ) as Htilted.
    pose proof (kl_to_tilted w τ _ x Hτ Htilted (tilted_dominated w Hnonnegative τ x)) as H.
    rewrite kl_self in H by signs. unfold tilt_kl. lra.
  Qed.

  (** The soft maximum is convex in τ. *)
  Lemma soft_max_above_tangent τ other : 0 < τ -> 0 <= other ->
    soft_max τ w x - (other - τ) * tilt_kl w x τ <= soft_max other w x.
  Proof.
    intros Hτ Hother. pose proof (tilt_kl_formula τ Hτ). unfold tilt_kl in *.
    enough (mean (tilted τ w x) x <= other * kl (tilted τ w x) w + soft_max other w x) by lra.
    apply variational_inequality; auto using tilted_distribution, tilted_dominated.
  Qed.

  Lemma tilted_mean_by_moments τ : 0 < τ -> mean (tilted τ w x) x = moment w x 1 (1 / τ) / moment w x 0 (1 / τ).
  Proof.
    intros Hτ. pose proof (moment_positive w x Hw (1 / τ)). unfold moment at 1. rewrite <- mean_divide.
    apply sum_ext. intros i. unfold tilted. rewrite soft_max_warm, <- moment_as_partition by assumption.
    replace (_ / τ) with (1 / τ * x i - ln (moment w x 0 (1 / τ))) at 1 by (field; lra).
    rewrite exp_minus, exp_ln by assumption. field. lra.
  Qed.

  Lemma soft_max_slope τ : 0 < τ -> has_slope (fun τ => soft_max τ w x) τ (- tilt_kl w x τ).
  Proof.
    intros Hτ. pose proof (moment_positive w x Hw (1 / τ)).
    apply (derivable_pt_lim_locally_ext (fun τ => τ * ln (moment w x 0 (1 / τ))) _ τ 0 (τ + 1)); [lra| |].
    { intros y [Hy _]. now rewrite soft_max_warm, moment_as_partition. }
    eapply slope_is.
    - differentiate ltac:(eapply (slope_chain (fun y => 1 / y) (moment w x 0)); [|apply moment_slope]); assumption.
    - apply Rmult_eq_reg_l with τ; [|lra]. rewrite <- Ropp_mult_distr_r, tilt_kl_formula by assumption.
      rewrite tilted_mean_by_moments, soft_max_warm, <- moment_as_partition by assumption. field. lra.
  Qed.

  Lemma soft_max_falls : falls_at_rate (fun τ => soft_max τ w x) (tilt_kl w x).
  Proof.
    split; [|split; [exact soft_max_slope|]]; intros τ1 τ2 [H1 H12].
    - destruct H1 as [H1| <-]; [|rewrite soft_max_hard; now apply soft_max_below_max].
      assert (H2 : 0 < τ2) by lra. pose proof (soft_max_above_tangent τ2 τ1 H2 ltac:(lra)).
      enough (0 <= tilt_kl w x τ2) by nra. apply kl_nonnegative; auto using tilted_distribution, tilted_dominated.
    - pose proof (soft_max_above_tangent τ2 τ1). pose proof (soft_max_above_tangent τ1 τ2). lra.
  Qed.
End Temperature.
