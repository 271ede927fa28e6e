(** Example 3.7. The chain spends a fixed share of its steps in its start, and each of them costs something. *)
From Certmdp Require Export Uniformization StepCost.

Lemma geometric_sum_large y n : 0 <= y <= 1 -> INR n <= sum_f_R0 (pow (1 - y)) n * (1 + INR n * y).
Proof.
  intros Hy. induction n as [|n IH]; [simpl; lra|].
  replace (sum_f_R0 _ (S n)) with (1 + (1 - y) * sum_f_R0 (pow (1 - y)) n)
    by (rewrite (decomp_sum _ (S n)), scal_sum by lia; f_equal; apply sum_eq; intros; simpl; ring).
  assert (Hsum : 0 <= sum_f_R0 (pow (1 - y)) n) by (apply cond_pos_sum; intros; apply pow_le; lra).
  apply (Rmult_le_compat_l (1 - y)) in IH; [|lra]. rewrite S_INR.
  assert (0 <= (1 - y) * sum_f_R0 (pow (1 - y)) n * y) by (repeat apply Rmult_le_pos; lra). lra.
Qed.

Section Paths.
  Context {X : Setting} (θ : Model) (N : nat) p (HN : (0 < N)%nat) (Hp : is_step_kernel θ N p).

  Let Hrows := kernel_distribution θ N p HN Hp.
  Let Hsteps := lt_0_INR N HN.

  Lemma law_nonnegative k : nonnegative (after_steps p ρ k).
  Proof. apply after_steps_nonnegative; signs. Qed.

  Lemma floor_below_constraint p' : (forall s, distribution (p' s)) -> discrete_cost_finite p p' N ->
    discrete_floor p N <= discrete_constraint p p' N.
  Proof.
    intros Hrows' Hfinite. apply sum_Rle. intros k Hk. apply mean_le; [apply law_nonnegative|].
    intros s Hs. apply step_floor_below_cost; eauto.
  Qed.

  Lemma path_total_large s cost least : exit_rate (rate θ) s <= INR N -> 0 <= least <= cost s ->
    (forall k u, (k <= N)%nat -> 0 < after_steps p ρ k u -> 0 <= cost u) ->
    INR N * (ρ s / (1 + exit_rate (rate θ) s)) * least <= path_total p N cost.
  Proof.
    intros Hfine Hleast Hcost. pose proof (exit_rate_nonnegative _ (rate_valid θ) s) as Hexit.
    set (y := exit_rate (rate θ) s / INR N).
    assert (Hy : 0 <= y <= 1) by (split; [apply le_divide|apply divide_at_most]; lra).
    apply Rle_trans with (ρ s * least * sum_f_R0 (pow (1 - y)) N).
    - replace (INR N * _ * least) with (ρ s * least * (INR N / (1 + INR N * y))) by (unfold y; field; nra).
      apply Rmult_le_compat_l; [apply Rmult_le_pos; [apply ρ_distribution|lra]|].
      apply divide_at_most; [nra|now apply geometric_sum_large].
    - rewrite scal_sum. apply sum_Rle. intros k Hk.
      eapply Rle_trans; [|apply (term_le_mean _ _ s); [apply law_nonnegative|eauto]].
      assert (ρ s * (1 - y) ^ k <= after_steps p ρ k s).
      { apply after_steps_staying; try signs. split; [lra|now apply kernel_stays]. }
      pose proof (law_nonnegative k s). nra.
  Qed.

  Variables (s t : State) (Λ : R).
  Let jump := mixed (rate θ) s t.
  Let presence := ρ s / (1 + exit_rate (rate θ) s).
  Hypotheses (Hjump : 0 < jump) (HΛ : forall u, exit_rate (rate θ) u <= Λ) (Hfine : 8 * Λ ^ 2 / jump <= INR N).

  Lemma jump_at_most_fastest : jump <= Λ.
  Proof. eapply Rle_trans; [|apply (HΛ s)]. apply (term_le_sum (fun u => mixed (rate θ) s u)). intros u. signs. Qed.

  Lemma jump_leaves : s <> t.
  Proof. intros Hsame. unfold jump in Hjump. rewrite Hsame, mixed_diagonal in Hjump by apply rate_valid. lra. Qed.

  Lemma step_is_short : 0 < Λ / INR N <= jump / Λ / 8 /\ jump / Λ <= 1 /\ exit_rate (rate θ) s <= INR N.
  Proof.
    pose proof jump_at_most_fastest. assert (0 < Λ) by lra.
    assert (8 * Λ ^ 2 <= INR N * jump) by (replace (8 * Λ ^ 2) with (8 * Λ ^ 2 / jump * jump) by (field; lra); nra).
    repeat split; [signs| |apply divide_at_most; lra|specialize (HΛ s); nra].
    apply divide_at_most; [assumption|]. replace (jump / Λ / 8 * INR N) with (INR N * jump / (8 * Λ)) by (field; lra).
    apply le_divide; lra.
  Qed.

  Lemma start_is_kept θ' p' : is_step_kernel θ' N p' -> exit_rate (rate θ') s <= Λ -> 1 - Λ / INR N <= p' s s.
  Proof.
    intros Hp' Hexit. pose proof (kernel_stays θ' N p' HN Hp' s). apply (divide_le _ _ _ Hsteps) in Hexit. lra.
  Qed.

  Lemma start_is_left : (1 - Λ / INR N) * (jump / Λ * (Λ / INR N)) <= p s t.
  Proof.
    pose proof jump_at_most_fastest. replace (jump / Λ * (Λ / INR N)) with (jump / INR N) by (field; lra).
    now apply kernel_above_jump, jump_leaves.
  Qed.

  Lemma floor_grows : presence * sqrt (jump * INR N) <= discrete_floor p N.
  Proof.
    destruct step_is_short as (Hx & Hκ & Hexit). pose proof jump_at_most_fastest.
    replace (jump * INR N) with (INR N * INR N * (jump / Λ * (Λ / INR N))) by (field; lra).
    rewrite sqrt_mult_alt, sqrt_square, <- Rmult_assoc, (Rmult_comm presence) by nra.
    apply path_total_large; [assumption|split; [apply sqrt_pos|]|intros; now apply step_floor_nonnegative].
    apply (step_floor_large _ (Hrows s) s t); auto using jump_leaves, start_is_left, (start_is_kept θ).
  Qed.

  Lemma constraint_grows θ' p' : 0 < ρ s -> is_step_kernel θ' N p' -> exit_rate (rate θ') s <= Λ ->
    discrete_cost_finite p p' N -> INR N * presence * ln (1 + jump / Λ / 2) <= discrete_constraint p p' N.
  Proof.
    intros Hstart Hp' Hexit' Hfinite. destruct step_is_short as (Hx & Hκ & Hexit).
    pose proof (kernel_distribution θ' N p' HN Hp') as Hrows'. apply path_total_large; [assumption|split|].
    - rewrite <- ln_1. apply ln_le; lra.
    - apply (step_cost_large _ (Hrows s) s t (Λ / INR N));
        auto using jump_leaves, start_is_left, (start_is_kept θ), (start_is_kept θ').
      apply (Hfinite O); [lia|assumption].
    - intros k u Hk Hu. eapply Rle_trans; [apply (step_floor_nonnegative (p u))|apply step_floor_below_cost]; eauto.
  Qed.
End Paths.

Lemma square_root_passes c jump ε : 0 < c -> 0 < jump -> exists n0, forall n, n0 < n -> ε < c * sqrt (jump * n).
Proof.
  intros Hc Hjump. exists ((ε / c)² / jump). intros n Hn. replace ε with (c * (ε / c)) by (field; lra).
  apply Rmult_lt_compat_l; [assumption|]. eapply Rle_lt_trans; [apply Rle_abs|]. rewrite <- sqrt_Rsqr_abs.
  apply sqrt_lt_1_alt. split; [apply Rle_0_sqr|]. replace (ε / c)² with (jump * ((ε / c)² / jump)) by (field; lra). nra.
Qed.

Lemma count_above x : exists n, x < INR n.
Proof.
  exists (Z.to_nat (up x)). apply Rlt_le_trans with (IZR (up x)); [apply archimed|].
  rewrite INR_IZR_INZ. apply IZR_le. lia.
Qed.

Lemma discrete_degeneracy_proof : discrete_degeneracy_statement.
Proof.
  intros X θ s t jump presence Hstart Hjump. split.
  - intros ε. destruct (bounded_above (exit_rate (rate θ))) as (Λ & _ & HΛ).
    destruct (square_root_passes presence jump ε) as [n0 Hpasses]; [|assumption|].
    { pose proof (exit_rate_nonnegative _ (rate_valid θ) s). apply Rdiv_lt_0_compat; lra. }
    destruct (count_above (Rmax n0 (8 * Λ ^ 2 / jump))) as [N0 [Hlarge Hfine]%Rmax_Rlt].
    exists N0. intros N θ' p p' HN0 Hp Hp' [Hfinite Hin]. assert (HN : (0 < N)%nat) by lia. apply lt_INR in HN0.
    pose proof (floor_below_constraint θ N p HN Hp p' (kernel_distribution θ' N p' HN Hp') Hfinite).
    assert (presence * sqrt (jump * INR N) <= discrete_floor p N)
      by (apply (floor_grows θ N p HN Hp s t Λ); fold jump; signs).
    specialize (Hpasses (INR N)). lra.
  - intros N θ' p p' HN Hp Hp'. split; [apply (floor_below_constraint θ); eauto using kernel_distribution|].
    intros Λ HΛ Hfine. split; [now apply (floor_grows θ N p HN Hp s t Λ)|now apply constraint_grows].
Qed.
