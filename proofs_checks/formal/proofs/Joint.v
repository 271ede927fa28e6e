(** The laws dπ and dμ on pairs of a state and an action, and the chain rule of their divergences. *)
From Certmdp Require Export Occupancy DonskerVaradhan.

Section Joint.
  Context {X : Setting} (θ : Model).
  Implicit Types policy x y : State -> Action -> R.

  Lemma mean_joint policy (x : pairs State Action -> R) :
    mean (joint θ policy) x = mean (occupancy θ) (fun s => mean (policy s) (fun a => x (s, a))).
  Proof.
    unfold mean. rewrite sum_pairs. apply sum_ext. intros s. gather. apply sum_ext. intros a. apply Rmult_assoc.
  Qed.

  Lemma expectation_as_mean x : expectation θ x = mean (joint θ π) (on_pairs x).
  Proof. now rewrite mean_joint. Qed.

  Lemma joint_distribution policy : (forall s, distribution (policy s)) -> distribution (joint θ policy).
  Proof.
    intros H. split; [intros [s a]; apply Rmult_le_pos; [apply occupancy_distribution|apply H]|].
    rewrite sum_pairs, <- (distribution_total _ (occupancy_distribution θ)). apply sum_ext. intros s.
    unfold joint, on_pairs. simpl. rewrite sum_scale, distribution_total by apply H. ring.
  Qed.

  Lemma joint_positive policy s a : 0 < joint θ policy (s, a) <-> 0 < occupancy θ s /\ 0 < policy s a.
  Proof. split; [apply positive_factors, occupancy_distribution|intros []; now apply Rmult_lt_0_compat]. Qed.

  Lemma joint_dominated policy other :
    (forall s, dominated (policy s) (other s)) -> dominated (joint θ policy) (joint θ other).
  Proof. intros H [s a]. rewrite !joint_positive. intros []. split; [|apply H]; assumption. Qed.

  Lemma expectation_le x y :
    (forall s a, 0 < occupancy θ s -> 0 < π s a -> x s a <= y s a) -> expectation θ x <= expectation θ y.
  Proof. intros H. apply mean_le; [signs|]. intros s Hs. apply mean_le; signs. Qed.

  Lemma expectation_ext x y :
    (forall s a, 0 < occupancy θ s -> 0 < π s a -> x s a = y s a) -> expectation θ x = expectation θ y.
  Proof. intros H. apply mean_ext; [signs|]. intros s Hs. apply mean_ext; signs. Qed.

  Lemma expectation_minus x y : expectation θ (fun s a => x s a - y s a) = expectation θ x - expectation θ y.
  Proof. rewrite !expectation_as_mean. apply mean_minus. Qed.

  (** The chain rule against any weights of the form v(s) μ(a|s) on the visited states. *)
  Lemma kl_joint (w : pairs State Action -> R) v : dominated (occupancy θ) v ->
    (forall s a, 0 < occupancy θ s -> w (s, a) = v s * μ s a) -> kl (joint θ π) w = kl (occupancy θ) v + mean_kl θ.
  Proof.
    intros Hv Hw. unfold mean_kl, policy_kl, kl. rewrite mean_joint, <- mean_plus.
    apply mean_ext; [signs|]. intros s Hs. specialize (Hv s Hs).
    rewrite <- (mean_constant (π s) (ln (occupancy θ s / v s))), <- mean_plus by signs.
    apply mean_ext; [signs|]. intros a Ha. pose proof (π_available s a Ha).
    rewrite Hw, <- ln_mult by signs. f_equal. unfold joint, on_pairs. simpl. field. lra.
  Qed.

  Lemma kl_joint_reference : kl (joint θ π) (joint θ μ) = mean_kl θ.
  Proof. rewrite (kl_joint _ (occupancy θ)), kl_self; [ring|signs|now intros s|reflexivity]. Qed.

  Lemma kl_joint_uniform (w : pairs State Action -> R) : uniform_reference ->
    (forall s a, 0 < occupancy θ s -> w (s, a) = 1 / (size State * size Action)) ->
    kl (joint θ π) w = kl (occupancy θ) uniform + mean_kl θ.
  Proof.
    intros Hμ Hw. apply kl_joint; unfold uniform.
    - intros s _. pose proof (size_positive s). signs.
    - intros s a Hs. rewrite Hw, Hμ by assumption. unfold uniform.
      pose proof (size_positive s). pose proof (size_positive a). field. lra.
  Qed.
End Joint.

#[export] Hint Resolve joint_distribution joint_dominated : signs.

Lemma kl_chain_rule_proof : kl_chain_rule_statement.
Proof. intros X θ Hμ. apply kl_joint_uniform; [assumption|]. intros. unfold uniform. now rewrite size_pairs. Qed.
