(** Lemma B.3. *)
From Certmdp Require Export SoftMax.

Section DonskerVaradhan.
  Context {I : finite}.
  Implicit Types p w x : I -> R.

  Lemma kl_nonnegative p w : distribution p -> distribution w -> dominated p w -> 0 <= kl p w.
  Proof.
    intros [Hp Hp1] [Hw Hw1] Hpw. replace 0 with (Σ i, p i - Σ i, w i) by lra. gather. apply sum_le. intros i.
    pose proof (gibbs_term (p i) (w i) 0 (Hp i) (Hw i) (Hpw i)) as H. rewrite exp_0 in H. lra.
  Qed.

  Lemma kl_self p : nonnegative p -> kl p p = 0.
  Proof. intros Hp. apply sum_zero. intros i. destruct (Hp i) as [H| <-]; [rewrite ln_self_ratio|]; lra. Qed.

  Lemma dominating_support p w : distribution p -> dominated p w -> exists i, 0 < w i.
  Proof. intros Hp Hpw. destruct (distribution_support p Hp) as [i Hi]. eauto. Qed.

  Lemma variational_inequality τ p w x : 0 <= τ -> distribution p -> nonnegative w -> dominated p w ->
    mean p x <= τ * kl p w + soft_max τ w x.
  Proof.
    intros Hτ Hp Hw Hpw. pose proof (dominating_support p w Hp Hpw) as Hsupport. destruct Hτ as [Hτ| <-].
    - pose proof (kl_to_tilted w τ p x Hτ Hp Hpw). enough (0 <= kl p (tilted τ w x)) by nra.
      apply kl_nonnegative; auto using tilted_distribution. intros i Hi. apply dominated_tilted; auto.
    - rewrite soft_max_hard, Rmult_0_l, Rplus_0_l. apply mean_at_most; auto using max_on_upper.
  Qed.

  Lemma best_response_level τ p w x c : 0 <= τ -> distribution p -> distribution w -> dominated p w -> dominated w p ->
    (forall i, 0 < w i -> x i = τ * ln (p i / w i) + c) -> soft_max τ w x = c.
  Proof.
    intros Hτ Hp Hw Hpw Hwp H. rewrite (soft_max_shift w) with (y := fun i => τ * ln (p i / w i)) (c := c) by signs.
    destruct Hτ as [Hτ| <-]; [|rewrite (soft_max_constant 0 w _ 0); intros; signs].
    rewrite soft_max_warm by assumption. replace (mean w _) with (sum p); [rewrite distribution_total, ln_1; signs|].
    apply sum_ext. intros i. destruct (proj1 Hw i) as [Hi|Hi].
    - replace (τ * ln (p i / w i) / τ) with (ln (p i / w i)) by (field; lra). rewrite exp_ln by signs. field. lra.
    - rewrite <- Hi. destruct (proj1 Hp i) as [Hpi|]; [specialize (Hpw i Hpi)|]; lra.
  Qed.

  (** Where p is 0 the best response is −∞. A finite stand-in costs as little as we like. *)
  Definition near_best_response τ δ p w i := τ * ln (if Rlt_dec 0 (p i) then p i / w i else δ / τ).

  Lemma near_best_response_on_support τ δ p w i : 0 < p i -> near_best_response τ δ p w i = τ * ln (p i / w i).
  Proof. unfold near_best_response. now destruct Rlt_dec. Qed.

  Lemma near_best_response_level τ δ p w : 0 <= τ -> 0 < δ -> distribution p -> distribution w -> dominated p w ->
    soft_max τ w (near_best_response τ δ p w) <= δ.
  Proof.
    intros [Hτ| <-] Hδ Hp Hw Hpw; unfold near_best_response; [|rewrite (soft_max_constant 0 w _ 0); intros; signs].
    rewrite soft_max_warm by assumption. set (total := mean w _).
    assert (0 < total) by (apply partition_positive; signs).
    assert (0 < δ / τ) by signs.
    assert (total <= sum p + δ / τ * sum w) as Htotal.
    { gather. apply sum_le. intros i. pose proof (proj1 Hw i). pose proof (proj1 Hp i).
      unfold Rdiv at 1. rewrite Rinv_r_simpl_m by lra.
      destruct Rlt_dec as [Hi|]; [specialize (Hpw i Hi)|]; rewrite exp_ln by signs; [|lra].
      replace (w i * (p i / w i)) with (p i) by (field; lra). nra. }
    rewrite !distribution_total in Htotal by assumption. pose proof (ln_below_tangent total).
    replace δ with (τ * (δ / τ)) by (field; lra). apply Rmult_le_compat_l; lra.
  Qed.
End DonskerVaradhan.

Lemma donsker_varadhan_proof : donsker_varadhan_statement.
Proof.
  intros I p w τ Hτ Hp Hw Hpw. repeat split.
  - intros v [x ->]. pose proof (variational_inequality τ p w x Hτ Hp (proj1 Hw) Hpw). lra.
  - intros above Habove. set (δ := (above + τ * kl p w) / 2).
    eexists. split; [exists (near_best_response τ δ p w); reflexivity|].
    rewrite (mean_ext p _ (fun i => τ * ln (p i / w i))), mean_scale
      by auto using near_best_response_on_support with signs.
    pose proof (near_best_response_level τ δ p w Hτ ltac:(unfold δ; lra) Hp Hw Hpw). fold (kl p w). unfold δ in *. lra.
  - intros Hwp c x. rewrite (best_response_level τ p w x c) by auto. unfold x.
    rewrite mean_plus, mean_scale, mean_constant by assumption. unfold kl. ring.
Qed.
