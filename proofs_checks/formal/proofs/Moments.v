(** Exponential moments, and Hoeffding's lemma: the second derivative of their logarithm is a variance. *)
From Certmdp Require Export Derivatives Logarithms.

Section Moments.
  Context {I : finite} (w x : I -> R) (Hw : distribution w).

  Definition moment (k : nat) h := mean w (fun i => x i ^ k * exp (h * x i)).

  Lemma moment_positive h : 0 < moment 0 h.
  Proof. apply mean_positive; simpl; signs. Qed.

  Lemma moment_slope k h : has_slope (moment k) h (moment (S k) h).
  Proof.
    apply (slope_mean w (fun h i => x i ^ k * exp (h * x i))). intros i.
    eapply slope_is; [differentiate fail|]. simpl. ring.
  Qed.

  Lemma moment_at_zero k : moment k 0 = mean w (fun i => x i ^ k).
  Proof. apply sum_ext. intros i. rewrite Rmult_0_l, exp_0. ring. Qed.

  Lemma moment_as_partition τ : moment 0 (1 / τ) = mean w (fun i => exp (x i / τ)).
  Proof. apply sum_ext. intros i. simpl. rewrite Rmult_1_l. do 2 f_equal. lra. Qed.

  Variables low high : R.
  Hypothesis Hbetween : forall i, 0 < w i -> low <= x i <= high.

  Lemma variance_bound h : moment 2 h * moment 0 h - moment 1 h * moment 1 h <= (high - low) ^ 2 / 4 * moment 0 h ^ 2.
  Proof.
    assert (moment 2 h <= (low + high) * moment 1 h - low * high * moment 0 h) as Hsecond.
    { unfold moment. rewrite <- !mean_scale, <- mean_minus. apply mean_le; [signs|]. intros i Hi.
      destruct (Hbetween i Hi). pose proof (exp_pos (h * x i)).
      assert (0 <= (x i - low) * (high - x i) * exp (h * x i)) by (repeat apply Rmult_le_pos; lra). lra. }
    apply (Rmult_le_compat_r (moment 0 h)) in Hsecond; [|left; apply moment_positive].
    pose proof (pow2_ge_0 (moment 1 h - (low + high) / 2 * moment 0 h)). lra.
  Qed.

  Let spread := (high - low) ^ 2 / 8.

  Lemma tilted_mean_bound h : 0 < h -> moment 1 h / moment 0 h - 2 * spread * h <= mean w x.
  Proof.
    intros Hh. replace (mean w x) with (moment 1 0 / moment 0 0 - 2 * spread * 0).
    - apply (falls_from_zero (fun h => moment 1 h / moment 0 h - 2 * spread * h)
        (fun h => (moment 2 h * moment 0 h - moment 1 h * moment 1 h) / (moment 0 h * moment 0 h) - 2 * spread));
        [| |assumption]; intros y; pose proof (moment_positive y).
      + eapply slope_is; [differentiate ltac:(apply moment_slope); assumption|]. cbv beta. field. lra.
      + intros _. apply Rle_minus, divide_at_most; [signs|]. pose proof (variance_bound y). unfold spread. lra.
    - rewrite !moment_at_zero, (mean_equals w (fun i => x i ^ 0) 1), (mean_ext w _ x); intros; signs.
  Qed.

  Lemma hoeffding h : 0 < h -> ln (moment 0 h) <= h * mean w x + h * h * spread.
  Proof.
    intros Hh. set (excess h := ln (moment 0 h) - (h * mean w x + h * h * spread)).
    enough (excess h <= excess 0) as H.
    { unfold excess in H. rewrite moment_at_zero, (mean_equals w (fun i => x i ^ 0) 1), ln_1 in H; signs. }
    apply (falls_from_zero excess (fun h => moment 1 h / moment 0 h - 2 * spread * h - mean w x)); [| |assumption].
    - intros y. pose proof (moment_positive y). unfold excess.
      eapply slope_is; [differentiate ltac:(apply moment_slope); assumption|]. cbv beta. field. lra.
    - intros y Hy. now apply Rle_minus, tilted_mean_bound.
  Qed.
End Moments.
