(** The cost and the floor of one discrete step, for rows q and q' of the two kernels. *)
From Certmdp Require Export Logarithms.

Section StepCost.
  Context {I : finite} (q : I -> R) (Hq : distribution q).

  Let roots := Σ t, sqrt (q t).

  Lemma roots_nonnegative : nonnegative (fun t => sqrt (q t)).
  Proof. intros t. apply sqrt_pos. Qed.

  Lemma roots_at_least_1 : 1 <= roots.
  Proof.
    rewrite <- (distribution_total q Hq). apply sum_le. intros t. pose proof (distribution_le_1 q t Hq).
    pose proof (sqrt_sqrt _ (proj1 Hq t)). pose proof (sqrt_pos (q t)). assert (sqrt (q t) <= 1) by nra. nra.
  Qed.

  Lemma step_floor_as_square : 2 * ln roots = ln (roots * roots).
  Proof. pose proof roots_at_least_1. rewrite ln_mult; lra. Qed.

  Lemma step_floor_nonnegative : 0 <= 2 * ln roots.
  Proof. pose proof (ln_le 1 roots Rlt_0_1 roots_at_least_1) as H. rewrite ln_1 in H. lra. Qed.

  (** Cauchy and Schwarz. *)
  Lemma step_floor_below_cost q' : distribution q' -> dominated q q' -> 2 * ln roots <= ln (Σ t, q t / q' t).
  Proof.
    intros Hq' Hkept. rewrite step_floor_as_square. apply ln_le; [pose proof roots_at_least_1; nra|].
    apply Rle_trans with (Σ t, (2 * roots * sqrt (q t) - roots * roots * q' t)).
    - rewrite sum_minus, !sum_scale, (distribution_total q' Hq'). fold roots. lra.
    - apply sum_le. intros t. destruct (proj1 Hq t) as [Ht| <-].
      + apply le_divide; [auto|]. rewrite <- (sqrt_sqrt (q t)) at 2 by lra.
        pose proof (pow2_ge_0 (sqrt (q t) - roots * q' t)). lra.
      + rewrite sqrt_0. pose proof (proj1 Hq' t). pose proof (pow2_ge_0 roots). nra.
  Qed.

  Lemma roots_cross_term s t : s <> t -> 1 + 2 * (sqrt (q s) * sqrt (q t)) <= roots * roots.
  Proof.
    intros Hst. set (cross u := sqrt (q u) * (roots - sqrt (q u))).
    assert (Htotal : sum cross = roots * roots - sum q).
    { unfold roots at 2. gather. apply sum_ext. intros u. unfold cross. pose proof (sqrt_sqrt _ (proj1 Hq u)). lra. }
    assert (Hcross : cross s + cross t <= sum cross).
    { apply two_terms_le_sum; [|assumption]. intros u. apply Rmult_le_pos; [apply sqrt_pos|].
      pose proof (term_le_sum _ u roots_nonnegative). unfold roots. lra. }
    rewrite Htotal, distribution_total in Hcross by assumption. unfold cross in Hcross.
    pose proof (two_terms_le_sum _ s t roots_nonnegative Hst) as Hboth. fold roots in Hboth.
    pose proof (sqrt_pos (q s)). pose proof (sqrt_pos (q t)). nra.
  Qed.

  (** x is the step times the fastest exit rate, and κx the step times the rate from s to t. *)
  Variables (s t : I) (x κ : R).
  Hypotheses (Hst : s <> t) (Hx : 0 < x <= κ / 8) (Hκ : κ <= 1).
  Hypotheses (Hstay : 1 - x <= q s) (Hjump : (1 - x) * (κ * x) <= q t).

  Lemma step_floor_large : sqrt (κ * x) <= 2 * ln roots.
  Proof.
    assert (Hproduct : 0 <= κ * x <= 1 / 8) by nra. set (u := sqrt (κ * x)).
    assert (Hu : 0 <= u) by apply sqrt_pos. assert (Hsquare : u * u = κ * x) by now apply sqrt_sqrt.
    assert (Hcross : 7 / 8 * u <= sqrt (q s) * sqrt (q t)).
    { rewrite <- sqrt_mult, <- (sqrt_square (7 / 8 * u)) by (lra || apply Hq). apply sqrt_le_1_alt.
      replace (7 / 8 * u * (7 / 8 * u)) with (7 / 8 * (7 / 8 * (κ * x))) by (rewrite <- Hsquare; ring).
      apply Rmult_le_compat; nra. }
    pose proof (roots_cross_term s t Hst). assert (u <= 3 / 7) by nra.
    rewrite step_floor_as_square, <- (ln_exp u). apply ln_le; [signs|]. apply Rle_trans with (1 + 7 / 4 * u); [|lra].
    apply Rmult_le_reg_r with (exp (- u)); [signs|]. rewrite <- exp_plus, Rplus_opp_r, exp_0.
    apply Rle_trans with ((1 + 7 / 4 * u) * (1 + - u)); [nra|]. apply Rmult_le_compat_l; [lra|apply exp_ineq1_le].
  Qed.

  Lemma step_cost_large q' : distribution q' -> dominated q q' -> 1 - x <= q' s ->
    ln (1 + κ / 2) <= ln (Σ u, q u / q' u).
  Proof.
    intros Hq' Hkept Hstay'. apply ln_le; [lra|].
    eapply Rle_trans; [|apply (two_terms_le_sum _ s t); [|assumption]].
    - pose proof (two_terms_le_sum q' s t (proj1 Hq') Hst) as Hboth. rewrite distribution_total in Hboth by assumption.
      assert (0 < (1 - x) * (κ * x)) by (repeat apply Rmult_lt_0_compat; lra).
      assert (0 < q' t) by (apply Hkept; lra). assert (0 <= (1 - x) * κ) by nra.
      assert (1 - x <= q s / q' s) by (apply le_divide; nra).
      assert ((1 - x) * κ <= q t / q' t).
      { apply le_divide; [assumption|]. apply Rle_trans with ((1 - x) * κ * x); [apply Rmult_le_compat_l|]; lra. }
      assert (x * κ <= x) by nra. lra.
    - intros u. destruct (proj1 Hq u) as [Hu| <-]; signs.
  Qed.
End StepCost.
