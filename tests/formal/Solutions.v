(** Enclosures of what the definitions give only by an equation or a series: V, and the kernel exp(Q/N). *)
From Checks Require Export Enclosure.
From Certmdp Require Export Bellman Uniformization.

Definition around centre error :=
  if Qeq_bool error 0 then Exact centre else hull (Exact (centre - error)) (Exact (centre + error)).

Lemma value_enclosed {X : Setting} θ τ V (guess : State -> Q) (error : Q) : 0 <= τ -> solves_bellman θ τ V ->
  (forall s, - Q2R error <= residual θ τ (fun t => Q2R (guess t)) s / r <= Q2R error) ->
  forall s, encloses (around (guess s) error) (V s).
Proof.
  intros Hτ HV Hresidual s. pose proof (bellman_error_bound θ τ Hτ V _ _ HV Hresidual s) as H. cbv beta in H.
  unfold around. destruct Qeq_bool eqn:Hzero; [apply Qeq_bool_eq, Qeq_eqR in Hzero; simpl; lra|].
  eapply hull_sound; [reflexivity..|left]. now rewrite Q2R_minus, Q2R_plus.
Qed.

(** An enclosure of V is too wide to show that a state's only action has probability exactly 1. *)
Lemma optimal_policy_total {X : Setting} θ τ V s : 0 < τ -> solves_bellman θ τ V -> Σ a, optimal_policy θ τ V s a = 1.
Proof. intros Hτ HV. unfold optimal_policy. rewrite HV. apply (tilted_distribution (μ s)); signs. Qed.

Section Tables.
  Context {I : finite}.

  (** f, evaluated once at each point. Without a table the series below would take exponential time. *)
  Definition tabulate {T} (f : I -> T) :=
    fold_right (fun i rest => let entry := f i in fun j => if same i j then entry else rest j) f (elements I).

  Lemma tabulate_agrees {T} (f : I -> T) j : tabulate f j = f j.
  Proof. unfold tabulate. induction (elements I); simpl; [|destruct same]; congruence. Qed.

  Definition add_all (f : I -> enclosure) := fold_right add (Exact 0) (map f (elements I)).

  Lemma add_all_sound f x : (forall i, encloses (f i) (x i)) -> encloses (add_all f) (sum x).
  Proof.
    intros H. unfold add_all, sum. induction (elements I); cbn [map fold_right]; [simpl; lra|now apply add_sound].
  Qed.

  Variable P : I -> I -> Q.

  (** Term K of row s of exp(P), and the sum of the terms up to it. Fractions would grow too long. *)
  Fixpoint series s K : (I -> enclosure) * (I -> enclosure) :=
    match K with
    | O => let start t := Within (as_interval (Exact (if same s t then 1 else 0))) in (start, start)
    | S k => let (term, total) := series s k in
             let next := tabulate (fun t =>
               add_all (fun u => multiply (term u) (Exact (P u t * (1 # Pos.of_succ_nat k))))) in
             (next, tabulate (fun t => add (total t) (next t)))
    end.

  (** Partial sums bound the entries from below. Each row sums to 1, which bounds them from above. *)
  Definition kernel_table (shift : Q) K := tabulate (fun s =>
    let total := snd (series s K) in
    let low := tabulate (fun t => multiply (total t) (exponential (Exact (- shift)))) in
    tabulate (fun t => hull (low t) (add (low t) (subtract (Exact 1) (add_all low))))).
End Tables.

Section Kernel.
  Context {X : Setting} (θ : Model) (N : nat) p (Hp : is_step_kernel θ N p).

  Lemma series_sound M (P : State -> State -> Q) s K : (forall u t, M u t = Q2R (P u t)) -> forall t,
    encloses (fst (series P s K) t) (series_term M s t K) /\
    encloses (snd (series P s K) t) (sum_f_R0 (series_term M s t) K).
  Proof.
    intros HP. induction K as [|K IH]; intros t.
    { split; apply as_interval_sound; unfold series_term, identity; simpl; destruct same; lra. }
    cbn [series sum_f_R0]. destruct (series P s K) as [term total]. cbn [fst snd] in *. rewrite !tabulate_agrees.
    set (next := add_all _).
    enough (encloses next (series_term M s t (S K))) by (split; [|apply add_sound; [apply IH|]]; easy).
    replace (series_term M s t (S K)) with (Σ u, series_term M s u K * (M u t / INR (S K))).
    - apply add_all_sound. intros u. apply multiply_sound; [apply IH|]. unfold encloses.
      rewrite Q2R_mult, HP, INR_IZR_INZ. apply Rmult_eq_compat_l. symmetry. apply Rmult_1_l.
    - assert (INR (S K) <> 0) by now apply not_0_INR. apply Rmult_eq_reg_l with (INR (S K)); [|assumption].
      rewrite series_term_next. gather. apply sum_ext. intros u. now field.
  Qed.

  Lemma kernel_enclosed Λ (P : State -> State -> Q) shift K : (0 < N)%nat -> Λ / INR N = Q2R shift ->
    (forall s, exit_rate (rate θ) s <= Λ) -> (forall s t, uniformized θ N Λ s t = Q2R (P s t)) ->
    forall s t, encloses (kernel_table P shift K s t) (p s t).
  Proof.
    intros HN Hshift HΛ HP s t. unfold kernel_table. rewrite tabulate_agrees. cbv zeta. rewrite tabulate_agrees.
    set (table := tabulate _). set (low u := sum_f_R0 (series_term (uniformized θ N Λ) s u) K * exp (- (Λ / INR N))).
    assert (Htable : forall u, encloses (table u) (low u)).
    { intros u. unfold table. rewrite tabulate_agrees. apply multiply_sound; [now apply series_sound|].
      apply exponential_sound. unfold encloses. now rewrite Q2R_opp, Hshift. }
    assert (Hlow : forall u, low u <= p s u) by (intros u; now apply kernel_above_partial_sum).
    apply (hull_sound _ _ (low t) (low t + (Q2R 1 - sum low))); [apply Htable| |left].
    - apply add_sound, subtract_sound, add_all_sound; easy.
    - assert (H : p s t - low t <= Σ u, (p s u - low u)).
      { apply (term_le_sum (fun u => p s u - low u)). intros u. specialize (Hlow u). lra. }
      rewrite sum_minus, (distribution_total _ (kernel_distribution θ N p HN Hp s)) in H. specialize (Hlow t). lra.
  Qed.

  (** The chain stays where `reach` is positive, if no jump leaves that set. *)
  Lemma kernel_zero (reach : State -> R) s t : 0 < reach s -> reach t <= 0 ->
    (forall u v, 0 < reach u -> reach v <= 0 -> generator (rate θ) u v = 0) -> encloses (Exact 0) (p s t).
  Proof.
    intros Hs Ht Hclosed. enough (p s t = 0) by (simpl; lra).
    apply (uniqueness_sum _ _ _ (Hp s t)). eapply converges_like; [|apply constant_converges].
    intros n. apply sum_eq_R0. intros k _. apply Rmult_eq_0_compat_r. revert t Ht.
    induction k as [|k IH]; intros t Ht; simpl; [unfold identity; destruct same as [<-|]; lra|].
    apply sum_zero. intros u. destruct (Rlt_le_dec 0 (reach u)); [rewrite Hclosed|rewrite IH]; lra.
  Qed.
End Kernel.

Lemma jump_kept e f x y : encloses e x -> encloses f y ->
  match sign e, sign f with Some Eq, _ | _, Some Gt => true | _, _ => false end = true -> 0 < x -> 0 < y.
Proof. intros Hx%sign_sound Hy%sign_sound. destruct (sign e) as [[]|], (sign f) as [[]|]; easy || lra. Qed.

Lemma jump_lost e f x y : encloses e x -> encloses f y -> sign e = Some Gt -> sign f = Some Eq -> ~ (0 < x -> 0 < y).
Proof. intros Hx%sign_sound Hy%sign_sound He Hf. rewrite He in Hx. rewrite Hf in Hy. lra. Qed.
