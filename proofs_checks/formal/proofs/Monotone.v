(** The three robust sets grow with τ. *)
From Certmdp Require Export Temperature Joint.

Lemma mean_falls {I : finite} (w : I -> R) (C K : R -> I -> R) : nonnegative w ->
  (forall i, falls_at_rate (fun τ => C τ i) (fun τ => K τ i)) ->
  falls_at_rate (fun τ => mean w (C τ)) (fun τ => mean w (K τ)).
Proof.
  intros Hw H. split; [|split].
  - intros τ1 τ2 Hτ. apply mean_le; [assumption|]. intros i _. now apply (H i).
  - intros τ Hτ. rewrite <- mean_opposite. apply slope_mean. intros i. now apply (H i).
  - intros τ1 τ2 Hτ. rewrite <- !mean_scale, <- mean_minus. split; apply mean_le; auto; intros i _; now apply (H i).
Qed.

Lemma falling_constraint_grows C K ε : falls_at_rate C K -> grows (fun τ => C τ <= ε).
Proof. intros [H _] τ1 τ2 Hτ. specialize (H τ1 τ2 Hτ). lra. Qed.

Lemma guarded_set_grows (finite_cost : Prop) C K : falls_at_rate C K ->
  (forall ε, grows (fun τ => finite_cost /\ C τ <= ε)) /\ (finite_cost -> falls_at_rate C K).
Proof.
  intros H. split; [|auto]. intros ε τ1 τ2 Hτ [Hfinite Hin]. split; [assumption|].
  now apply (falling_constraint_grows C K ε H τ1).
Qed.

Lemma reward_monotone_proof : reward_monotone_statement.
Proof. intros X θ θ'. split; [intros ε; eapply falling_constraint_grows|]; apply soft_max_falls; signs. Qed.

Lemma global_monotone_proof : global_monotone_statement.
Proof. intros X θ θ'. apply guarded_set_grows, soft_max_falls. signs. Qed.

Lemma local_monotone_proof : local_monotone_statement.
Proof. intros X θ θ'. apply guarded_set_grows, mean_falls; [signs|]. intros s. apply soft_max_falls. signs. Qed.
