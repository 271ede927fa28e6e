(** The exact worst case over the global set: Hölder's inequality on the pairs. *)
From Certmdp Require Export Payoffs Bounds.

Section SharpGlobal.
  Context {X : Setting} (θ : Model) (τ ε : R) (Hτ : 0 <= τ) (Hreward : positive_rewards θ).

  Let p := joint θ (payoff θ).
  Let w := joint θ μ.

  Lemma pair_holder_applies : holder_applies τ p w.
  Proof.
    pose proof (fun s => state_holder_applies θ Hreward τ s Hτ) as Hstate. split; [assumption| | |unfold w; signs|].
    - intros [s a]. apply Rmult_le_pos; [apply occupancy_distribution|apply Hstate].
    - destruct (distribution_support _ (occupancy_distribution θ)) as [s Hs].
      destruct (payoff_support _ _ _ (Hstate s)) as [a Ha].
      exists (s, a). now apply joint_positive.
    - apply joint_dominated. intros s. apply Hstate.
  Qed.

  Let Happlies := pair_holder_applies.

  Lemma pair_holder_total : mean (occupancy θ) (holder_sum θ τ) = holder_total τ p w.
  Proof.
    unfold holder_total. rewrite sum_pairs. apply sum_ext. intros s. unfold holder_sum. gather. apply sum_ext. intros a.
    unfold holder_term, p, w, joint, on_pairs. simpl. fold (payoff θ s a).
    rewrite !(power_of_product (occupancy θ s));
      try apply occupancy_distribution; [|apply μ_distribution|now apply (state_holder_applies θ Hreward τ)].
    enough (occupancy θ s = power (occupancy θ s) (1 / (1 + τ)) * power (occupancy θ s) (τ / (1 + τ))) as H
      by (rewrite H at 1; ring).
    destruct (proj1 (occupancy_distribution θ) s) as [Hs| <-]; [|rewrite power_of_zero; ring].
    rewrite !power_of_positive, <- exp_plus by assumption. rewrite <- (exp_ln _ Hs) at 1. f_equal. field. lra.
  Qed.

  Lemma sharp_global_by_level : sharp_global_bound θ τ ε = exp (holder_level τ p w - ε) / r.
  Proof.
    unfold sharp_global_bound.
    now rewrite pair_holder_total, power_of_positive, <- exp_plus by now apply holder_total_positive.
  Qed.

  Lemma sharp_global_is_lower_bound θ' : in_global_set θ θ' τ ε -> sharp_global_bound θ τ ε <= perturbed_value θ'.
  Proof.
    intros [Hfinite Hin]. rewrite sharp_global_by_level. apply divide_le; [signs|].
    eapply Rle_trans; [|now apply (reweighted_reward θ)].
    apply Rle_trans with (exp (holder_level τ p w - global_constraint θ θ' τ)); [apply exp_le; lra|].
    eapply Rle_trans; [now apply holder_inequality|]. unfold p. rewrite mean_joint. right.
    apply mean_ext; [signs|]. intros s _. symmetry.
    rewrite <- (loses_mean_reward θ (after_loss θ (occupancy_cost θ θ'))
      (fun s a => on_pairs (occupancy_cost θ θ') (s, a))) by easy.
    apply mean_ext; [signs|]. intros a Ha. unfold Rminus.
    now rewrite exp_plus, exp_ln by now apply chosen_reward_positive.
  Qed.

  Lemma sharp_global_above_global : global_bound θ τ ε <= sharp_global_bound θ τ ε.
  Proof.
    rewrite sharp_global_by_level. apply divide_le; [signs|]. apply exp_le, Rplus_le_compat_r.
    replace (mean_log_reward θ) with (- kl (joint θ π) p).
    - rewrite <- kl_joint_reference. apply holder_level_above; [assumption|signs|].
      apply joint_dominated. intros s a. now apply payoff_positive.
    - unfold mean_log_reward, kl. rewrite expectation_as_mean, <- mean_opposite. apply mean_ext; [signs|].
      intros [s a] [Hs Ha]%joint_positive. pose proof (chosen_reward_positive θ Hreward s a Ha).
      unfold p, joint, on_pairs, payoff. simpl. rewrite ln_divide, !ln_mult by signs. ring.
  Qed.

  Lemma global_quantities_of_loss rewards loss : let θ' := with_reward θ rewards in loses θ θ' loss ->
    global_cost_finite θ θ' /\ global_constraint θ θ' τ = soft_max τ w (on_pairs loss) /\
    perturbed_value θ' = mean p (fun i => exp (- on_pairs loss i)) / r.
  Proof.
    intros θ' Hloses. repeat split; [assumption|now apply (loses_positive θ Hreward θ' loss)|now intros s| |].
    - rewrite <- Rplus_0_r. unfold w. apply soft_max_shift; try signs. intros [s a] [Hs Ha]%joint_positive.
      unfold on_pairs, occupancy_cost. rewrite (loses_log_ratio θ Hreward θ' loss), ln_self_ratio by assumption. ring.
    - unfold perturbed_value, value, p. rewrite mean_joint. f_equal. apply mean_ext; [signs|].
      intros s _. now apply (loses_mean_reward θ θ' loss).
  Qed.

  Lemma sharp_global_approached above : sharp_global_bound θ τ ε < above ->
    exists θ', in_global_set θ θ' τ ε /\ perturbed_value θ' < above.
  Proof.
    rewrite sharp_global_by_level. intros Habove.
    destruct (small_factor (exp (holder_level τ p w - ε) / r) above) as (δ & Hδ & Hclose); [signs|].
    set (loss s a := near_best_loss τ p w δ ε (s, a)). exists (after_loss θ loss).
    assert (Hloss : forall i, on_pairs loss i = near_best_loss τ p w δ ε i) by now intros [].
    unfold in_global_set, after_loss. edestruct global_quantities_of_loss as (Hfinite & -> & ->); [easy|].
    split; [split; [exact Hfinite|]|].
    - rewrite (soft_max_shift w) with (y := near_best_loss τ p w δ ε) (c := 0); try (unfold w; signs).
      + pose proof (near_best_loss_level τ p w Happlies δ ε Hδ). lra.
      + intros i _. rewrite Hloss. ring.
    - rewrite (mean_ext p _ (fun i => exp (- near_best_loss τ p w δ ε i))), near_best_loss_payoff;
        [lra|easy|apply Happlies|].
      intros i _. now rewrite Hloss.
  Qed.

  Lemma sharp_global_attained : full_support -> let worst := with_reward θ (worst_global_reward θ τ ε) in
    global_cost_finite θ worst /\ global_constraint θ worst τ = ε /\ perturbed_value worst = sharp_global_bound θ τ ε.
  Proof.
    intros Hfull. simpl.
    set (loss s a := τ / (1 + τ) * ln (payoff θ s a / μ s a) - τ * ln (holder_total τ p w) + ε).
    assert (Hwp : dominated w p) by (apply joint_dominated; intros s a Ha; now apply payoff_positive, Hfull).
    assert (Hloss : forall i, 0 < p i -> on_pairs loss i = best_loss τ p w i + ε).
    { intros [s a] Hi. rewrite best_loss_formula by assumption. apply Happlies, joint_positive in Hi.
      unfold on_pairs, loss. simpl. do 4 f_equal. unfold p, w, joint, on_pairs. simpl. field. lra. }
    destruct (global_quantities_of_loss (worst_global_reward θ τ ε) loss) as (Hfinite & -> & ->).
    - intros s a Ha%Hfull. simpl. unfold worst_global_reward, loss.
      rewrite pair_holder_total, power_of_positive, worst_shape_as_loss by auto using holder_total_positive.
      rewrite <- exp_plus, Rmult_comm, Rmult_assoc, <- exp_plus. do 2 f_equal. ring.
    - split; [assumption|]. split; [apply (best_loss_level τ p); auto|].
      now rewrite sharp_global_by_level, (holder_equality τ p w Happlies _ ε).
  Qed.
End SharpGlobal.

Lemma sharp_global_bound_proof : sharp_global_bound_statement.
Proof.
  intros X θ τ ε Hτ Hreward. split; [split|split].
  - intros v (θ' & Hin & ->). now apply sharp_global_is_lower_bound.
  - intros above (θ' & Hin & Hclose)%sharp_global_approached; eauto.
  - now apply sharp_global_above_global.
  - now apply sharp_global_attained.
Qed.
