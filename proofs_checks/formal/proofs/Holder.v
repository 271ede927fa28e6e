(** Hölder's inequality in logarithms, and the loss that makes it an equality. p stands for πR, and w for μ. *)
From Certmdp Require Export DonskerVaradhan.

Lemma power_of_positive x y : 0 < x -> power x y = exp (y * ln x).
Proof. unfold power. now destruct Rlt_dec. Qed.

Lemma power_of_zero y : power 0 y = 0.
Proof. unfold power. destruct Rlt_dec; lra. Qed.

Lemma power_of_product x y z : 0 <= x -> 0 <= y -> power (x * y) z = power x z * power y z.
Proof.
  intros [Hx| <-] [Hy| <-]; rewrite ?Rmult_0_l, ?Rmult_0_r, ?power_of_zero; try ring.
  rewrite !power_of_positive, ln_mult, <- exp_plus by signs. f_equal. ring.
Qed.

Section Holder.
  Context {I : finite} (k : R) (p w : I -> R).

  Definition holder_term i := power (p i) (1 / (1 + k)) * power (w i) (k / (1 + k)).
  Definition holder_total := Σ i, holder_term i.
  Definition holder_level := (1 + k) * ln holder_total.
  Definition holder_law i := holder_term i / holder_total.
  Definition best_loss i := k * ln (holder_law i / w i).

  Record holder_applies : Prop := {
    exponent_nonnegative : 0 <= k;
    payoff_nonnegative : nonnegative p;
    payoff_support : exists i, 0 < p i;
    weights_distribution : distribution w;
    payoff_dominated : dominated p w }.

  Hypothesis Happlies : holder_applies.

  Lemma holder_term_cases i :
    p i = 0 /\ holder_term i = 0 \/
    0 < p i /\ holder_term i = exp (1 / (1 + k) * ln (p i) + k / (1 + k) * ln (w i)).
  Proof.
    unfold holder_term. destruct (payoff_nonnegative Happlies i) as [Hi| <-].
    - right. now rewrite exp_plus, !power_of_positive by auto using (payoff_dominated Happlies i).
    - left. rewrite power_of_zero. lra.
  Qed.

  Lemma holder_term_nonnegative : nonnegative holder_term.
  Proof. intros i. destruct (holder_term_cases i) as [[_ ->]|[_ ->]]; signs. Qed.

  Lemma holder_total_positive : 0 < holder_total.
  Proof.
    destruct (payoff_support Happlies) as [i Hi]. apply (sum_positive _ i holder_term_nonnegative).
    destruct (holder_term_cases i) as [[? _]|[_ ->]]; signs.
  Qed.

  Lemma holder_law_distribution : distribution holder_law.
  Proof.
    pose proof holder_total_positive. unfold holder_law. split.
    - intros i. apply Rmult_le_pos; [apply holder_term_nonnegative|signs].
    - rewrite sum_divide. apply Rinv_r. now apply Rgt_not_eq.
  Qed.

  Lemma holder_law_support i : 0 < holder_law i <-> 0 < p i.
  Proof.
    pose proof holder_total_positive. unfold holder_law.
    destruct (holder_term_cases i) as [[? ->]|[? ->]]; split; intros; signs.
  Qed.

  Lemma holder_law_dominated : dominated holder_law w.
  Proof. intros i Hi. now apply (payoff_dominated Happlies), holder_law_support. Qed.

  Lemma holder_law_log i : 0 < p i -> (1 + k) * ln (holder_law i) = ln (p i) + k * ln (w i) - holder_level.
  Proof.
    intros Hi. pose proof holder_total_positive. pose proof (exponent_nonnegative Happlies).
    unfold holder_law, holder_level. destruct (holder_term_cases i) as [[? _]|[_ ->]]; [lra|].
    rewrite ln_divide, ln_exp by signs. field. lra.
  Qed.

  Lemma holder_gap q : distribution q -> dominated q p ->
    kl q p + k * kl q w = (1 + k) * kl q holder_law - holder_level.
  Proof.
    intros Hq Hqp. unfold kl. rewrite <- (mean_constant q holder_level Hq), <- !mean_scale, <- mean_plus, <- mean_minus.
    apply mean_ext; [signs|]. intros i Hi. specialize (Hqp i Hi). pose proof (holder_law_log i Hqp).
    rewrite !ln_divide; try signs; [now apply holder_law_support|now apply (payoff_dominated Happlies)].
  Qed.

  (** This compares the sharp bounds with the paper's. *)
  Lemma holder_level_above q : distribution q -> dominated q p -> - kl q p - k * kl q w <= holder_level.
  Proof.
    intros Hq Hqp. pose proof (holder_gap q Hq Hqp). pose proof (exponent_nonnegative Happlies).
    enough (0 <= kl q holder_law) by nra.
    apply kl_nonnegative; [assumption|apply holder_law_distribution|]. intros i Hi. now apply holder_law_support, Hqp.
  Qed.

  Lemma holder_inequality x : exp (holder_level - soft_max k w x) <= mean p (fun i => exp (- x i)).
  Proof.
    pose proof holder_law_distribution as Hlaw. pose proof (fun i => proj1 (holder_law_support i)) as Hlaw_p.
    pose proof holder_law_dominated as Hlaw_w. pose proof (holder_gap _ Hlaw Hlaw_p) as Hgap.
    destruct Happlies as [Hk Hp Hsupport Hw _]. rewrite kl_self in Hgap by signs.
    pose proof (variational_inequality k _ w x Hk Hlaw (proj1 Hw) Hlaw_w).
    pose proof (variational_inequality 1 _ p (fun i => - x i) Rle_0_1 Hlaw Hp Hlaw_p) as Hpayoff.
    rewrite mean_opposite, soft_max_warm, (mean_ext p _ (fun i => exp (- x i))) in Hpayoff
      by (signs || intros; f_equal; lra).
    apply exp_le_of_ln; [now apply partition_positive|lra].
  Qed.

  Lemma best_loss_formula i : 0 < p i -> best_loss i = k / (1 + k) * ln (p i / w i) - k * ln holder_total.
  Proof.
    intros Hi. pose proof (exponent_nonnegative Happlies). pose proof (payoff_dominated Happlies i Hi).
    unfold best_loss. rewrite !ln_divide by (signs || now apply holder_law_support).
    replace (ln (holder_law i)) with ((1 + k) * ln (holder_law i) / (1 + k)) by (field; lra).
    rewrite holder_law_log by assumption. unfold holder_level. field. lra.
  Qed.

  Lemma holder_equality x c : (forall i, 0 < p i -> x i = best_loss i + c) ->
    mean p (fun i => exp (- x i)) = exp (holder_level - c).
  Proof.
    intros H. rewrite <- (mean_constant holder_law (exp (holder_level - c)) holder_law_distribution).
    apply sum_ext. intros i.
    destruct (holder_term_cases i) as [[-> Hzero]|[Hi _]]; [unfold holder_law; rewrite Hzero; lra|].
    pose proof (holder_law_log i Hi). pose proof (payoff_dominated Happlies i Hi).
    pose proof (proj2 (holder_law_support i) Hi).
    rewrite <- (exp_ln (p i)), <- (exp_ln (holder_law i)), <- !exp_plus, H by assumption.
    unfold best_loss. rewrite ln_divide by assumption. f_equal. lra.
  Qed.

  Lemma best_loss_level x c : dominated w p -> (forall i, 0 < w i -> x i = best_loss i + c) -> soft_max k w x = c.
  Proof.
    intros Hwp.
    apply best_response_level; try apply Happlies; [apply holder_law_distribution|apply holder_law_dominated|].
    intros i Hi. now apply holder_law_support, Hwp.
  Qed.

  Definition near_best_loss δ c i := near_best_response k δ holder_law w i + (c - δ).

  Lemma near_best_loss_level δ c : 0 < δ -> soft_max k w (near_best_loss δ c) <= c.
  Proof.
    intros Hδ. pose proof holder_law_distribution as Hlaw. pose proof holder_law_dominated as Hlaw_w.
    destruct Happlies as [Hk _ _ Hw _]. pose proof (near_best_response_level k δ _ w Hk Hδ Hlaw Hw Hlaw_w).
    rewrite (soft_max_shift w) with (y := near_best_response k δ holder_law w) (c := c - δ); signs.
  Qed.

  Lemma near_best_loss_payoff δ c : mean p (fun i => exp (- near_best_loss δ c i)) = exp (holder_level - c) * exp δ.
  Proof.
    rewrite (holder_equality _ (c - δ)), <- exp_plus; [f_equal; ring|].
    intros i Hi%holder_law_support. unfold near_best_loss. now rewrite near_best_response_on_support.
  Qed.
End Holder.

Lemma small_factor least above : 0 < least < above -> exists δ, 0 < δ /\ least * exp δ < above.
Proof.
  intros H. exists (ln ((least + above) / 2) - ln least). split.
  - apply Rlt_Rminus, ln_increasing; lra.
  - rewrite exp_minus, !exp_ln by lra. replace (least * _) with ((least + above) / 2) by (field; lra). lra.
Qed.
