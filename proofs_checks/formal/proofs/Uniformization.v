(** exp(Q/N) = exp(−Λ/N)·exp(P), where P = (Q + ΛI)/N has no negative entry. *)
From Certmdp Require Export Series Occupancy Logarithms Maxima.

Section Steps.
  Context {X : Setting}.
  Implicit Types (P : State -> State -> R) (start : State -> R).

  Lemma after_steps_nonnegative P start k : (forall s, nonnegative (P s)) -> nonnegative start ->
    nonnegative (after_steps P start k).
  Proof.
    intros HP Hstart. induction k as [|k IH]; [exact Hstart|]. intros t. apply sum_nonnegative. intros s.
    apply Rmult_le_pos; [apply IH|apply HP].
  Qed.

  Lemma after_steps_total P start x k : (forall s, sum (P s) = x) -> sum (after_steps P start k) = sum start * x ^ k.
  Proof.
    intros HP. induction k as [|k IH]; simpl; [now rewrite Rmult_1_r|].
    rewrite sum_swap, (sum_ext _ (fun s => after_steps P start k s * x)), sum_scale_right, IH; [ring|].
    intros s. now rewrite sum_scale, HP.
  Qed.

  Lemma after_steps_staying P start s stay k :
    (forall s, nonnegative (P s)) -> nonnegative start -> 0 <= stay <= P s s ->
    start s * stay ^ k <= after_steps P start k s.
  Proof.
    intros HP Hstart Hstay. induction k as [|k IH]; simpl; [lra|].
    pose proof (after_steps_nonnegative P start k HP Hstart) as Hlaw.
    eapply Rle_trans; [|apply (term_le_mean _ (fun u => P u s) s Hlaw); intros; apply HP]. specialize (Hlaw s). nra.
  Qed.

  Definition series_term P s t k := after_steps P (identity s) k t / INR (fact k).

  Lemma series_term_next P s t k : INR (S k) * series_term P s t (S k) = Σ u, series_term P s u k * P u t.
  Proof. unfold series_term. rewrite divide_by_next_factorial. simpl. gather. apply sum_ext. intros; lra. Qed.

  (** The binomial theorem for P − xI. *)
  Lemma shifted_series_term M P x s n : (forall u t, M u t = P u t - x * identity u t) ->
    forall t, series_term M s t n = convolution (series_term P s t) (exp_term (- x)) n.
  Proof.
    intros HM. induction n as [|n IH]; intros t; [unfold convolution, series_term, exp_term; simpl; lra|].
    apply Rmult_eq_reg_l with (INR (S n)); [|now apply not_0_INR]. rewrite series_term_next, convolution_leibniz.
    transitivity (Σ u, series_term M s u n * P u t + - x * Σ u, series_term M s u n * identity u t).
    { gather. apply sum_ext. intros u. rewrite HM. ring. }
    rewrite sum_identity, IH. f_equal.
    - erewrite sum_ext by (intros u; rewrite IH, Rmult_comm; apply scal_sum). rewrite partial_sums_swap.
      apply sum_eq. intros k _. rewrite series_term_next. gather. apply sum_ext. intros; ring.
    - unfold convolution. rewrite scal_sum. apply sum_eq. intros k _. unfold exp_term.
      rewrite divide_by_next_factorial. simpl. lra.
  Qed.
End Steps.

Section Uniformization.
  Context {X : Setting} (θ : Model) (N : nat) (Λ : R).
  Hypotheses (HN : (0 < N)%nat) (HΛ : forall s, exit_rate (rate θ) s <= Λ).

  Definition uniformized s t := (generator (rate θ) s t + identity s t * Λ) / INR N.
  Let x := Λ / INR N.
  Let Hsteps := lt_0_INR N HN.

  Lemma uniformized_nonnegative s : nonnegative (uniformized s).
  Proof.
    intros t. apply le_divide; [assumption|]. pose proof (jump_nonnegative θ s t). specialize (HΛ s).
    unfold generator, identity. destruct same; lra.
  Qed.

  Lemma uniformized_total s : sum (uniformized s) = x.
  Proof.
    unfold uniformized, generator. rewrite sum_divide, sum_plus, sum_minus, !sum_scale_right.
    rewrite (distribution_total _ (identity_distribution s)).
    change (sum (mixed (rate θ) s)) with (exit_rate (rate θ) s).
    unfold x. lra.
  Qed.

  Lemma uniformized_term_nonnegative s t k : 0 <= series_term uniformized s t k.
  Proof.
    apply le_divide; [apply INR_fact_lt_0|]. rewrite Rmult_0_l.
    apply after_steps_nonnegative; auto using uniformized_nonnegative, identity_distribution with signs.
  Qed.

  Lemma uniformized_term_total s k : Σ t, series_term uniformized s t k = exp_term x k.
  Proof.
    unfold series_term. rewrite sum_divide, (after_steps_total _ _ x k uniformized_total).
    now rewrite (distribution_total _ (identity_distribution s)), Rmult_1_l.
  Qed.

  Lemma uniformized_summable s t : {l | infinite_sum (series_term uniformized s t) l}.
  Proof.
    apply (Rseries_CV_comp _ (exp_term x)); [|exists (exp x); apply exp_series].
    intros k. split; [apply uniformized_term_nonnegative|]. rewrite <- (uniformized_term_total s).
    apply (term_le_sum (fun t => series_term uniformized s t k)). intros u. apply uniformized_term_nonnegative.
  Qed.

  Let limit s t := proj1_sig (uniformized_summable s t).
  Let Hlimit s t : infinite_sum (series_term uniformized s t) (limit s t) := proj2_sig (uniformized_summable s t).

  Lemma uniformized_is_kernel : is_step_kernel θ N (fun s t => limit s t * exp (- x)).
  Proof.
    intros s t. eapply converges_like;
      [|exact (series_product _ _ (uniformized_term_nonnegative s t) (Hlimit s t) _ _ (exp_series (- x)))].
    intros n. apply sum_eq. intros k _. apply shifted_series_term. intros u v. unfold uniformized, x. lra.
  Qed.

  Variable p : State -> State -> R.
  Hypothesis Hp : is_step_kernel θ N p.

  Lemma kernel_by_limit s t : p s t = limit s t * exp (- x).
  Proof. apply (uniqueness_sum _ _ _ (Hp s t) (uniformized_is_kernel s t)). Qed.

  Lemma kernel_above_partial_sum s t K : sum_f_R0 (series_term uniformized s t) K * exp (- (Λ / INR N)) <= p s t.
  Proof.
    rewrite kernel_by_limit. apply Rmult_le_compat_r; [signs|].
    apply partial_sum_below; [apply uniformized_term_nonnegative|apply Hlimit].
  Qed.

  Lemma kernel_rows s : distribution (p s).
  Proof.
    split.
    - intros t. eapply Rle_trans; [|apply (kernel_above_partial_sum s t O)].
      apply Rmult_le_pos; [apply uniformized_term_nonnegative|signs].
    - change (sum (p s) = 1). rewrite (sum_ext (p s) _ (kernel_by_limit s)), sum_scale_right.
      replace (sum (limit s)) with (exp x); [now rewrite <- exp_plus, Rplus_opp_r, exp_0|].
      apply (uniqueness_sum _ _ _ (exp_series x)). eapply converges_like; [|apply sum_converges, (Hlimit s)].
      intros n. cbv beta. rewrite (partial_sums_swap (fun k t => series_term uniformized s t k)).
      apply sum_eq. intros k _. symmetry. apply uniformized_term_total.
  Qed.

  Lemma kernel_above_staying s : 1 - exit_rate (rate θ) s / INR N <= p s s.
  Proof.
    apply Rle_trans with (exp (uniformized s s) * exp (- x)).
    - rewrite <- exp_plus. eapply Rle_trans; [right|apply exp_ineq1_le]. unfold uniformized, generator, identity, x.
      rewrite mixed_diagonal by apply rate_valid. destruct same; [lra|easy].
    - rewrite kernel_by_limit. apply Rmult_le_compat_r; [signs|].
      refine (Rle_cv_lim _ (exp_series _) (Hlimit s s)). intros n. apply sum_Rle. intros k _.
      apply divide_le; [apply INR_fact_lt_0|]. eapply Rle_trans; [|apply (after_steps_staying _ _ s (uniformized s s))].
      + unfold identity. destruct same; [lra|easy].
      + apply uniformized_nonnegative.
      + apply distribution_nonnegative, identity_distribution.
      + split; [apply uniformized_nonnegative|lra].
  Qed.

  Lemma kernel_above_jump s t : s <> t -> (1 - Λ / INR N) * (mixed (rate θ) s t / INR N) <= p s t.
  Proof.
    intros Hst. eapply Rle_trans; [|apply (kernel_above_partial_sum s t 1)].
    replace (sum_f_R0 _ 1) with (mixed (rate θ) s t / INR N).
    - rewrite Rmult_comm. apply Rmult_le_compat_l; [apply Rmult_le_pos; signs|apply exp_ineq1_le].
    - unfold series_term. simpl. fold (mean (identity s) (fun u => uniformized u t)). rewrite mean_identity.
      unfold uniformized, generator, identity. destruct same; [easy|lra].
  Qed.
End Uniformization.

Section Kernel.
  Context {X : Setting} (θ : Model) (N : nat) p (HN : (0 < N)%nat) (Hp : is_step_kernel θ N p).

  Lemma kernel_distribution s : distribution (p s).
  Proof. destruct (bounded_above (exit_rate (rate θ))) as (Λ & _ & HΛ). now apply (kernel_rows θ N Λ). Qed.

  Lemma kernel_stays s : 1 - exit_rate (rate θ) s / INR N <= p s s.
  Proof. destruct (bounded_above (exit_rate (rate θ))) as (Λ & _ & HΛ). now apply (kernel_above_staying θ N Λ). Qed.
End Kernel.

Lemma step_kernel_well_defined_proof : step_kernel_well_defined_statement.
Proof.
  intros X θ N HN. destruct (bounded_above (exit_rate (rate θ))) as (Λ & _ & HΛ).
  pose proof (uniformized_is_kernel θ N Λ HN HΛ) as Hp. eexists. split; [exact Hp|]. split.
  - now apply (kernel_distribution θ N _ HN Hp).
  - intros other Hother s t. apply (uniqueness_sum _ _ _ (Hother s t) (Hp s t)).
Qed.
