(** Theorems 3.1, 3.2 and 3.6, and Proposition B.1. Each bounds a mean cost by Lemma B.3. *)
From Certmdp Require Export Joint EntropyRate.

Section Steps.
  Context {X : Setting} (θ θ' : Model).

  Lemma expectation_within_budget τ x : 0 <= τ ->
    expectation θ x <= τ * mean_kl θ + soft_max τ (joint θ μ) (on_pairs x).
  Proof. intros Hτ. rewrite expectation_as_mean, <- kl_joint_reference. apply variational_inequality; signs. Qed.

  Lemma mean_reward_nonnegative s : positive_rewards θ' -> 0 <= mean (π s) (reward θ' s).
  Proof. intros H. apply mean_nonnegative; [signs|]. intros a Ha. left. now apply H, π_available. Qed.

  (** The change of measure from d̃ to d. It drops the states that only θ' visits. *)
  Lemma reweighted_reward : global_cost_finite θ θ' ->
    expectation θ (fun s a => exp (ln (reward θ s a) - occupancy_cost θ θ' s a)) <= expectation θ' (reward θ').
  Proof.
    intros (Hreward & Hreward' & Hvisits). apply sum_le. intros s.
    destruct (proj1 (occupancy_distribution θ) s) as [Hs| <-].
    - specialize (Hvisits s Hs). rewrite <- !mean_scale. apply mean_le; [signs|]. intros a Ha. apply π_available in Ha.
      specialize (Hreward s a Ha). specialize (Hreward' s a Ha). unfold occupancy_cost.
      rewrite !exp_minus, !exp_ln by signs. right. field. lra.
    - rewrite Rmult_0_l. apply Rmult_le_pos; [apply occupancy_distribution|now apply mean_reward_nonnegative].
  Qed.

  Lemma value_from_mean_cost budget : global_cost_finite θ θ' -> expectation θ (occupancy_cost θ θ') <= budget ->
    exp (mean_log_reward θ - budget) / r <= perturbed_value θ'.
  Proof.
    intros Hfinite Hbudget. apply divide_le; [signs|]. eapply Rle_trans; [|now apply reweighted_reward].
    rewrite expectation_as_mean. eapply Rle_trans; [|apply jensen; signs]. apply exp_le.
    unfold mean_log_reward. rewrite expectation_as_mean in *. rewrite mean_minus. unfold on_pairs in *. lra.
  Qed.

  Lemma local_jumps_kept : local_cost_finite θ θ' ->
    forall s, 0 < occupancy θ s -> forall a, 0 < π s a -> entropy_rate_finite θ θ' s a.
  Proof. intros (_ & _ & H) s Hs a Ha. now apply H, π_available. Qed.

  Lemma local_finite_is_global : local_cost_finite θ θ' -> global_cost_finite θ θ'.
  Proof. intros H. repeat split; try apply H. auto using visits_kept, mixed_jump_kept, local_jumps_kept. Qed.

  Lemma occupancy_cost_below_local_cost : local_cost_finite θ θ' ->
    r * expectation θ (occupancy_cost θ θ') <= expectation θ (perturbation_cost θ θ').
  Proof.
    intros Hfinite. unfold occupancy_cost, perturbation_cost. rewrite !expectation_minus.
    replace (expectation θ (fun s _ => ln (occupancy θ s / occupancy θ' s))) with (kl (occupancy θ) (occupancy θ'))
      by (apply mean_ext; [signs|]; intros; now rewrite mean_constant by signs).
    enough (r * kl (occupancy θ) (occupancy θ') <= expectation θ (entropy_rate θ θ')) as H.
    { rewrite !expectation_as_mean in *. unfold on_pairs in *. rewrite mean_scale. lra. }
    eapply Rle_trans; [apply path_inequality|apply mean_le];
      auto using mixed_jump_kept, aggregation_inequality, local_jumps_kept with signs.
  Qed.

  Lemma local_cost_within_budget τ : 0 <= τ ->
    expectation θ (perturbation_cost θ θ') <= τ * mean_kl θ + local_constraint θ θ' τ.
  Proof.
    intros Hτ. unfold mean_kl, local_constraint. rewrite <- mean_scale, <- mean_plus.
    apply mean_le; [signs|]. intros s _. apply variational_inequality; signs.
  Qed.
End Steps.

Lemma reward_bound_proof : reward_bound_statement.
Proof.
  intros X θ θ' τ ε Hτ Hin. pose proof (expectation_within_budget θ τ (reward_loss θ θ') Hτ) as H.
  unfold reward_loss at 1 in H. rewrite expectation_minus in H. unfold in_reward_set, reward_constraint in Hin.
  unfold reward_bound, regularized_value. rewrite <- Rdiv_minus_distr. apply divide_le; signs.
Qed.

Lemma reward_duality_proof : reward_duality_statement.
Proof.
  intros X θ τ ε Hτ Hfull worst. split.
  - apply (best_response_level τ (joint θ π)); try signs. intros [s a] [Hs Ha]%joint_positive.
    unfold reward_loss, joint, on_pairs. simpl. unfold worst_reward.
    replace (occupancy θ s * π s a / (occupancy θ s * μ s a)) with (π s a / μ s a) by (field; lra). ring.
  - unfold reward_only_value, reward_bound, regularized_value, mean_kl, policy_kl, kl. simpl. unfold worst_reward.
    rewrite <- Rdiv_minus_distr, !expectation_minus. do 2 f_equal.
    + f_equal. rewrite <- mean_scale. apply mean_ext; [signs|]. intros s _. apply mean_scale.
    + rewrite expectation_as_mean. apply mean_constant. signs.
Qed.

Lemma global_bound_proof : global_bound_statement.
Proof.
  intros X θ θ' τ ε Hτ [Hfinite Hin]. unfold global_bound, global_constraint in *.
  replace (_ - _ - ε) with (mean_log_reward θ - (τ * mean_kl θ + ε)) by ring.
  apply value_from_mean_cost; [assumption|]. pose proof (expectation_within_budget θ τ (occupancy_cost θ θ') Hτ). lra.
Qed.

Lemma local_bound_proof : local_bound_statement.
Proof.
  intros X θ θ' τ ε Hτ [Hfinite Hin]. apply value_from_mean_cost; [now apply local_finite_is_global|].
  pose proof (occupancy_cost_below_local_cost θ θ' Hfinite). pose proof (local_cost_within_budget θ θ' τ Hτ).
  apply le_divide; signs.
Qed.

Lemma uniform_bound_proof : uniform_bound_statement.
Proof.
  intros X θ θ' τ ε Hτ Hμ [Hfinite Hin]. unfold uniform_bound, uniform_constraint in *.
  replace (_ - _ - ε) with (mean_log_reward θ - (τ * (kl (occupancy θ) uniform + mean_kl θ) + ε)) by ring.
  apply value_from_mean_cost; [assumption|].
  assert (Hvisited : forall s a, 0 < occupancy θ s -> visited_uniform θ (s, a) = 1 / (size State * size Action)).
  { intros s a Hs. unfold visited_uniform, on_pairs. simpl. now destruct Rlt_dec. }
  rewrite <- (kl_joint_uniform θ _ Hμ Hvisited), expectation_as_mean.
  eapply Rle_trans; [apply (variational_inequality τ _ (visited_uniform θ))|lra]; try signs;
    intros [s a]; pose proof (size_positive s); pose proof (size_positive a).
  - unfold visited_uniform, on_pairs. destruct Rlt_dec; signs.
  - intros [Hs _]%joint_positive. rewrite Hvisited; signs.
Qed.

Lemma state_max_dominates_proof : state_max_dominates_statement.
Proof.
  intros X θ θ' τ _ Hreward Hreward' Hkept. split; [repeat split; auto|].
  apply mean_at_most; [signs|]. intros s _. apply max_on_upper. lra.
Qed.
