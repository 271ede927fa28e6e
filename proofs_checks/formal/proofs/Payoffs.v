(** What the two sharp bounds share: the weights πR, and perturbed rewards written as R·exp(−loss). *)
From Certmdp Require Export Holder Joint.

Section Payoffs.
  Context {X : Setting} (θ : Model) (Hreward : positive_rewards θ).

  Definition payoff s a := π s a * reward θ s a.

  Lemma chosen_reward_positive s a : 0 < π s a -> 0 < reward θ s a.
  Proof. intros H. now apply Hreward, π_available. Qed.

  Lemma payoff_positive s a : 0 < payoff s a <-> 0 < π s a.
  Proof.
    split; intros H; [apply positive_factors in H; [tauto|apply π_distribution]|].
    now apply Rmult_lt_0_compat, chosen_reward_positive.
  Qed.

  Lemma state_holder_applies k s : 0 <= k -> holder_applies k (payoff s) (μ s).
  Proof.
    intros Hk. split; try signs.
    - intros a. destruct (proj1 (π_distribution s) a) as [Ha|Ha]; [left; now apply payoff_positive|].
      unfold payoff. rewrite <- Ha. lra.
    - destruct (distribution_support _ (π_distribution s)) as [a Ha]. exists a. now apply payoff_positive.
    - intros a Ha. now apply π_available, payoff_positive.
  Qed.

  Lemma worst_shape_as_loss k s a : 0 <= k -> 0 < π s a ->
    worst_shape θ k s a = reward θ s a * exp (- (k / (1 + k) * ln (payoff s a / μ s a))).
  Proof.
    intros Hk Ha. pose proof (chosen_reward_positive s a Ha). pose proof (π_available s a Ha).
    unfold worst_shape, payoff. rewrite <- (exp_ln (reward θ s a)) at 2 by assumption.
    rewrite !power_of_positive, <- !exp_plus, !ln_divide, ln_mult by signs. f_equal. field. lra.
  Qed.

  Definition loses θ' (loss : State -> Action -> R) :=
    forall s a, 0 < μ s a -> reward θ' s a = reward θ s a * exp (- loss s a).
  Definition after_loss loss := with_reward θ (fun s a => reward θ s a * exp (- loss s a)).

  Section Loss.
    Context θ' loss (Hloses : loses θ' loss).

    Lemma loses_positive : positive_rewards θ'.
    Proof. intros s a Ha. rewrite Hloses by assumption. signs. Qed.

    Lemma loses_log_ratio s a : 0 < μ s a -> ln (reward θ' s a / reward θ s a) = - loss s a.
    Proof. intros Ha. rewrite Hloses, ln_divide, ln_mult, ln_exp by signs. ring. Qed.

    Lemma loses_mean_reward s : mean (π s) (reward θ' s) = mean (payoff s) (fun a => exp (- loss s a)).
    Proof.
      rewrite (mean_ext _ _ (fun a => reward θ s a * exp (- loss s a)));
        [|signs|intros a Ha; now apply Hloses, π_available].
      apply sum_ext. intros a. symmetry. apply Rmult_assoc.
    Qed.
  End Loss.
End Payoffs.
