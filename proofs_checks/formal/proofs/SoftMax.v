(** The soft maximum at one temperature. The weights need not sum to 1, for the sake of Proposition B.1. *)
From Certmdp Require Export Maxima Logarithms.

Section SoftMax.
  Context {I : finite} (w : I -> R) (Hw : nonnegative w) (Hsupport : exists i, 0 < w i).
  Implicit Types x y : I -> R.

  Lemma soft_max_hard x : soft_max 0 w x = max_on w x.
  Proof. unfold soft_max. destruct Req_EM_T; [reflexivity|lra]. Qed.

  Lemma soft_max_warm τ x : 0 < τ -> soft_max τ w x = τ * ln (mean w (fun i => exp (x i / τ))).
  Proof. intros H. unfold soft_max. destruct Req_EM_T; [lra|reflexivity]. Qed.

  Lemma partition_positive x : 0 < mean w (fun i => exp (x i)).
  Proof. apply mean_positive; signs. Qed.

  Lemma soft_max_le_shift τ x y c : 0 <= τ -> (forall i, 0 < w i -> x i <= y i + c) ->
    soft_max τ w x <= soft_max τ w y + c.
  Proof.
    intros [Hτ| <-] H.
    - rewrite !soft_max_warm by assumption. replace c with (τ * ln (exp (c / τ))) by (rewrite ln_exp; field; lra).
      rewrite <- Rmult_plus_distr_l, Rplus_comm, <- ln_mult, <- mean_scale by auto using partition_positive, exp_pos.
      apply Rmult_le_compat_l, ln_le, mean_le; auto using partition_positive, Rlt_le.
      intros i Hi. rewrite <- exp_plus, <- Rdiv_plus_distr. apply exp_le, divide_le; [|specialize (H i Hi)]; lra.
    - rewrite !soft_max_hard. apply max_on_least; [assumption|].
      intros i Hi. pose proof (max_on_upper w y i Hi). specialize (H i Hi). lra.
  Qed.

  Lemma soft_max_shift τ x y c : 0 <= τ -> (forall i, 0 < w i -> x i = y i + c) ->
    soft_max τ w x = soft_max τ w y + c.
  Proof.
    intros Hτ H. apply Rle_antisym; [|enough (soft_max τ w y <= soft_max τ w x + - c) by lra];
      apply soft_max_le_shift; auto; intros i Hi; specialize (H i Hi); lra.
  Qed.

  Lemma soft_max_scale τ x y c : 0 <= τ -> 0 < c -> (forall i, 0 < w i -> x i = c * y i) ->
    soft_max τ w x = c * soft_max (τ / c) w y.
  Proof.
    intros [Hτ| <-] Hc H.
    - rewrite !soft_max_warm by signs. rewrite (mean_ext w _ (fun i => exp (y i / (τ / c)))); [field; lra|assumption|].
      intros i Hi. rewrite (H i Hi). f_equal. field. lra.
    - replace (0 / c) with 0 by lra. rewrite !soft_max_hard.
      destruct (max_on_attained w x Hsupport) as (i & Hi & Hx), (max_on_attained w y Hsupport) as (j & Hj & Hy).
      pose proof (max_on_upper w y i Hi). pose proof (max_on_upper w x j Hj). rewrite H in * by assumption. nra.
  Qed.

  Lemma tilted_distribution τ x : 0 < τ -> distribution (tilted τ w x).
  Proof.
    intros Hτ. split; [intros i; apply Rmult_le_pos; signs|].
    pose proof (partition_positive (fun i => x i / τ)) as Htotal.
    transitivity (mean w (fun i => exp (x i / τ) / mean w (fun i => exp (x i / τ))));
      [|rewrite mean_divide; field; lra].
    apply sum_ext. intros i. unfold tilted. rewrite <- (exp_ln _ Htotal), <- exp_minus, soft_max_warm by assumption.
    do 2 f_equal. field. lra.
  Qed.

  Lemma tilted_dominated τ x : dominated (tilted τ w x) w.
  Proof. intros i H. now apply positive_factors in H. Qed.

  Lemma dominated_tilted τ x : dominated w (tilted τ w x).
  Proof. intros i H. unfold tilted. signs. Qed.

  (** Lemma B.3 with its remainder. *)
  Lemma kl_to_tilted τ p x : 0 < τ -> distribution p -> dominated p w ->
    τ * kl p (tilted τ w x) = τ * kl p w + soft_max τ w x - mean p x.
  Proof.
    intros Hτ Hp Hpw. unfold kl.
    rewrite <- (mean_constant p (soft_max τ w x)), <- !mean_scale, <- mean_plus, <- mean_minus by assumption.
    apply mean_ext; [signs|]. intros i Hi. specialize (Hpw i Hi). unfold tilted.
    rewrite !ln_divide, ln_mult, ln_exp by signs. field. lra.
  Qed.
End SoftMax.

Lemma soft_max_constant {I : finite} τ (w x : I -> R) c : 0 <= τ -> distribution w ->
  (forall i, 0 < w i -> x i = c) -> soft_max τ w x = c.
Proof.
  intros [Hτ| <-] Hw H.
  - rewrite soft_max_warm, (mean_equals w _ (exp (c / τ))), ln_exp; auto; [field; lra|].
    intros i Hi. now rewrite H.
  - rewrite soft_max_hard. destruct (max_on_attained w x) as (i & Hi & ->); signs.
Qed.
