(** The exact worst case over the local set's models that keep the rates: Hölder's inequality in each state. *)
From Certmdp Require Export Payoffs.

Section LocalCeiling.
  Context {X : Setting} (θ : Model) (τ ε : R) (Hτ : 0 <= τ) (Hreward : positive_rewards θ).

  Let k := τ / r.
  Let level s := holder_level k (payoff θ s) (μ s).
  Let exponent := mean (occupancy θ) level - ε / r.

  Lemma exponent_ratio_nonnegative : 0 <= k.
  Proof. apply le_divide; signs. Qed.

  Let Happlies s := state_holder_applies θ Hreward k s exponent_ratio_nonnegative.

  Lemma ceiling_by_level : local_bound_ceiling θ τ ε = exp exponent / r.
  Proof. unfold local_bound_ceiling. now rewrite <- mean_scale. Qed.

  Lemma budget_spent : r * mean (occupancy θ) (fun s => level s - exponent) = ε.
  Proof. rewrite mean_minus, mean_constant by signs. unfold exponent. field. signs. Qed.

  Lemma local_quantities_of_loss θ' loss : same_rates θ θ' -> loses θ θ' loss ->
    local_cost_finite θ θ' /\
    local_constraint θ θ' τ = r * mean (occupancy θ) (fun s => soft_max k (μ s) (loss s)) /\
    perturbed_value θ' = mean (occupancy θ) (fun s => mean (payoff θ s) (fun a => exp (- loss s a))) / r.
  Proof.
    intros Hsame Hloses. repeat split; [assumption|now apply (loses_positive θ Hreward θ' loss)| | |].
    - intros s a _ _ t. now rewrite Hsame.
    - rewrite <- mean_scale. apply mean_ext; [signs|]. intros s _. apply soft_max_scale; try signs. intros a Ha.
      unfold perturbation_cost. rewrite (loses_log_ratio θ Hreward θ' loss) by assumption.
      replace (entropy_rate θ θ' s a) with 0; [ring|]. symmetry. apply sum_zero. intros t. rewrite Hsame.
      destruct (rate_nonnegative θ s a t) as [Hrate| <-]; [rewrite ln_self_ratio by assumption|]; ring.
    - unfold perturbed_value, value. f_equal. apply sum_ext. intros s.
      now rewrite (same_rates_same_occupancy θ θ'), (loses_mean_reward θ θ' loss).
  Qed.

  Lemma ceiling_is_lower_bound θ' : same_rates θ θ' -> in_local_set θ θ' τ ε ->
    local_bound_ceiling θ τ ε <= perturbed_value θ'.
  Proof.
    intros Hsame [(_ & Hreward' & _) Hin]. set (loss s a := ln (reward θ s a) - ln (reward θ' s a)).
    destruct (local_quantities_of_loss θ' loss Hsame) as (_ & Hconstraint & ->).
    { intros s a Ha. unfold loss. rewrite Ropp_minus_distr, exp_minus, !exp_ln by auto. field. signs. }
    rewrite ceiling_by_level. apply divide_le; [signs|].
    eapply Rle_trans; [|apply mean_le; [signs|intros s _; apply holder_inequality, Happlies]].
    eapply Rle_trans; [|apply jensen; signs]. rewrite mean_minus. apply exp_le, Rplus_le_compat_l, Ropp_le_contravar.
    apply le_divide; signs.
  Qed.

  Lemma ceiling_above_local : local_bound θ τ ε <= local_bound_ceiling θ τ ε.
  Proof.
    rewrite ceiling_by_level. apply divide_le; [signs|]. apply exp_le.
    enough (mean_log_reward θ - k * mean_kl θ <= mean (occupancy θ) level) by (unfold exponent, k in *; lra).
    unfold mean_log_reward, expectation, mean_kl. rewrite <- mean_scale, <- mean_minus.
    apply mean_le; [signs|]. intros s _. replace (mean (π s) _) with (- kl (π s) (payoff θ s)).
    - apply holder_level_above; [apply Happlies|signs|]. intros a. now apply payoff_positive.
    - unfold kl. rewrite <- mean_opposite. apply mean_ext; [signs|]. intros a Ha.
      pose proof (chosen_reward_positive θ Hreward s a Ha). unfold payoff. rewrite ln_divide, ln_mult by signs. ring.
  Qed.

  Lemma ceiling_approached above : local_bound_ceiling θ τ ε < above ->
    exists θ', same_rates θ θ' /\ in_local_set θ θ' τ ε /\ perturbed_value θ' < above.
  Proof.
    rewrite ceiling_by_level. intros Habove.
    destruct (small_factor (exp exponent / r) above) as (δ & Hδ & Hclose); [signs|].
    set (loss s := near_best_loss k (payoff θ s) (μ s) δ (level s - exponent)). exists (after_loss θ loss).
    unfold in_local_set. destruct (local_quantities_of_loss (after_loss θ loss) loss) as (Hfinite & -> & ->); [easy..|].
    split; [easy|]. split; [split; [exact Hfinite|]|].
    - rewrite <- budget_spent. apply Rmult_le_compat_l, mean_le; try signs. intros s _. now apply near_best_loss_level.
    - rewrite (mean_equals _ _ (exp exponent * exp δ)); try signs. intros s _. unfold loss.
      rewrite near_best_loss_payoff by apply Happlies. do 2 f_equal. unfold level. ring.
  Qed.

  Lemma ceiling_attained : full_support -> let worst := with_reward θ (worst_local_reward θ τ ε) in
    local_cost_finite θ worst /\ local_constraint θ worst τ = ε /\ perturbed_value worst = local_bound_ceiling θ τ ε.
  Proof.
    intros Hfull worst. set (loss s a := best_loss k (payoff θ s) (μ s) a + (level s - exponent)).
    assert (Hwp : forall s, dominated (μ s) (payoff θ s)) by (intros s a Ha; now apply payoff_positive, Hfull).
    destruct (local_quantities_of_loss worst loss) as (Hfinite & -> & ->); [easy| |split; [assumption|split]].
    - intros s a Ha. simpl. unfold worst_local_reward, loss, level, holder_level. fold k.
      pose proof (holder_total_positive _ _ _ (Happlies s)) as Htotal.
      change (holder_sum θ k s) with (holder_total k (payoff θ s) (μ s)).
      rewrite ceiling_by_level, worst_shape_as_loss, best_loss_formula
        by auto using exponent_ratio_nonnegative, (Hfull s a), (Hwp s a).
      replace (r * (exp exponent / r)) with (exp exponent) by (field; signs).
      rewrite <- (exp_ln _ Htotal) at 1. rewrite <- exp_minus, Rmult_comm, Rmult_assoc, <- exp_plus. do 2 f_equal. ring.
    - rewrite <- budget_spent. f_equal. apply mean_ext; [signs|].
      intros s _. now apply (best_loss_level k (payoff θ s)).
    - rewrite ceiling_by_level. f_equal. apply mean_equals; [signs|]. intros s _.
      rewrite (holder_equality k _ (μ s) (Happlies s) _ (level s - exponent)) by reflexivity.
      f_equal. unfold level. ring.
  Qed.
End LocalCeiling.

Lemma local_bound_ceiling_proof : local_bound_ceiling_statement.
Proof.
  intros X θ τ ε Hτ Hreward. split; [split|split].
  - intros v (θ' & Hsame & Hin & ->). now apply ceiling_is_lower_bound.
  - intros above (θ' & Hsame & Hin & Hclose)%ceiling_approached; eauto 6.
  - now apply ceiling_above_local.
  - now apply ceiling_attained.
Qed.
