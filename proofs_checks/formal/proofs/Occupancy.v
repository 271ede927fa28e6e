(** The balance equation has exactly one solution, and it is a distribution. *)
From Certmdp Require Export FixedPoint.

Section Balance.
  Context {X : Setting} λ (Hλ : are_rates λ).

  Lemma mixed_nonnegative s t : 0 <= mixed λ s t.
  Proof. apply mean_nonnegative; [signs|]. intros; apply Hλ. Qed.

  Lemma mixed_diagonal s : mixed λ s s = 0.
  Proof. apply mean_equals; [signs|]. intros; apply Hλ. Qed.

  Lemma exit_rate_nonnegative s : 0 <= exit_rate λ s.
  Proof. apply sum_nonnegative. intros t. apply mixed_nonnegative. Qed.

  Lemma sum_identity (x : State -> R) t : Σ s, x s * identity s t = x t.
  Proof.
    rewrite <- (sum_select x). apply sum_ext. intros s. unfold identity. do 2 destruct same; congruence || ring.
  Qed.

  Lemma mean_identity (x : State -> R) s : mean (identity s) x = x s.
  Proof. rewrite <- (sum_select x). apply sum_ext. intros t. unfold identity. destruct same; ring. Qed.

  Lemma identity_distribution s : distribution (identity s).
  Proof. split; [intros t; unfold identity; destruct same; lra|apply (sum_select (fun _ => 1))]. Qed.

  Definition inflow d t := Σ s, d s * mixed λ s t.
  Definition net_loss d t := (r + exit_rate λ t) * d t - inflow d t.

  Lemma balance_by_flows d : solves_balance λ d <-> forall t, net_loss d t = r * ρ t.
  Proof.
    enough (forall t, r * d t - Σ s, d s * generator λ s t = net_loss d t) as H
      by (split; intros Hd t; rewrite <- (Hd t); auto).
    intros t. enough (Σ s, d s * generator λ s t = inflow d t - Σ s, d s * exit_rate λ s * identity s t) as ->.
    { rewrite sum_identity. unfold net_loss. ring. }
    unfold inflow, generator. gather. apply sum_ext. intros; ring.
  Qed.

  Definition drift (x : State -> R) s := mean (mixed λ s) (fun t => x t - x s).

  Lemma mean_net_loss d x : mean (net_loss d) x = r * mean d x - mean d (drift x).
  Proof.
    transitivity (Σ t, (r + exit_rate λ t) * d t * x t - Σ t, Σ s, d s * mixed λ s t * x t).
    - rewrite <- sum_minus. apply sum_ext. intros t. rewrite sum_scale_right. unfold net_loss, inflow. ring.
    - rewrite sum_swap. unfold mean. gather. apply sum_ext. intros s. unfold drift. rewrite mean_minus. unfold mean.
      rewrite (sum_scale_right (x s)), (sum_ext _ (fun t => d s * (mixed λ s t * x t))), sum_scale by (intros; ring).
      change (exit_rate λ s) with (sum (mixed λ s)). ring.
  Qed.

  Lemma total_net_loss d : sum (net_loss d) = r * sum d.
  Proof.
    pose proof (mean_net_loss d (fun _ => 1)) as H. unfold mean in H. rewrite !sum_scale_right in H.
    rewrite (sum_zero (fun s => d s * drift _ s)) in H; [lra|].
    intros s. unfold drift, mean. rewrite sum_zero; intros; ring.
  Qed.

  Lemma inflow_le d e t : below d e -> inflow d t <= inflow e t.
  Proof. intros H. apply sum_le. intros s. apply Rmult_le_compat_r; auto using mixed_nonnegative. Qed.

  Lemma inflow_nonnegative d t : nonnegative d -> 0 <= inflow d t.
  Proof. intros H. apply sum_nonnegative. intros s. apply Rmult_le_pos; auto using mixed_nonnegative. Qed.

  Lemma holding_positive t : 0 < r + exit_rate λ t.
  Proof. pose proof r_positive. pose proof (exit_rate_nonnegative t). lra. Qed.

  (** The excess of d over e has no positive net loss, so its total is 0. *)
  Lemma net_loss_comparison d e : below (net_loss d) (net_loss e) -> below d e.
  Proof.
    intros H. set (excess t := Rmax 0 (d t - e t)).
    assert (Hexcess : nonnegative excess) by (intros t; apply Rmax_l).
    assert (Htotal : sum (net_loss excess) <= Σ _ : State, 0).
    { apply sum_le. intros t. specialize (H t). pose proof (inflow_nonnegative excess t Hexcess).
      assert (inflow d t <= inflow e t + inflow excess t).
      { unfold inflow. gather. apply sum_le. intros s. pose proof (mixed_nonnegative s t).
        pose proof (Rmax_r 0 (d s - e s)). unfold excess. nra. }
      unfold net_loss in *. unfold excess at 1. apply Rmax_case; lra. }
    rewrite total_net_loss, (sum_zero (fun _ => 0)) in Htotal by reflexivity.
    intros t. pose proof (term_le_sum excess t Hexcess). pose proof r_positive.
    assert (d t - e t <= excess t) by apply Rmax_r. nra.
  Qed.

  Lemma balance_unique d e : solves_balance λ d -> solves_balance λ e -> forall s, d s = e s.
  Proof.
    rewrite !balance_by_flows. intros Hd He s.
    apply Rle_antisym; apply net_loss_comparison; intros t; rewrite Hd, He; lra.
  Qed.

  Lemma balance_solvable : exists d, solves_balance λ d /\ distribution d.
  Proof.
    pose proof r_positive as Hr. destruct ρ_distribution as [Hρ Hρ1].
    set (T d t := (r * ρ t + inflow d t) / (r + exit_rate λ t)).
    assert (HT : forall d t, net_loss d t = r * ρ t + (r + exit_rate λ t) * (d t - T d t)).
    { intros d t. unfold net_loss, T. pose proof (holding_positive t). field. lra. }
    destruct (monotone_fixed_point T (fun _ => 0) (fun _ => 1)) as (d & Hd & Hfixed).
    - intros d e H t. apply Rmult_le_compat_r; [left; apply Rinv_0_lt_compat, holding_positive|].
      now apply Rplus_le_compat_l, inflow_le.
    - intros t. apply Rmult_le_pos; [|left; apply Rinv_0_lt_compat, holding_positive].
      pose proof (inflow_nonnegative (fun _ => 0) t (fun _ => Rle_refl 0)). specialize (Hρ t). nra.
    - intros d Hd Hsub t. apply Rle_trans with (sum d); [now apply term_le_sum|].
      apply Rmult_le_reg_l with r; [assumption|]. rewrite <- total_net_loss, <- Hρ1, <- sum_scale.
      apply sum_le. intros s. rewrite HT. specialize (Hsub s). pose proof (holding_positive s). nra.
    - assert (Hbalance : forall t, net_loss d t = r * ρ t) by (intros t; rewrite HT, Hfixed; ring).
      exists d. split; [now apply balance_by_flows|]. split; [exact Hd|].
      apply Rmult_eq_reg_l with r; [|lra]. rewrite <- total_net_loss, <- Hρ1, <- sum_scale. now apply sum_ext.
  Qed.
End Balance.

Lemma occupancy_well_defined_proof : occupancy_well_defined_statement.
Proof.
  intros X λ Hλ. destruct (balance_solvable λ Hλ) as (d & Hd & Hdistribution).
  exists d. eauto using balance_unique.
Qed.

Section Occupancy.
  Context {X : Setting} (θ : Model).

  Lemma rate_nonnegative s a t : 0 <= rate θ s a t.
  Proof. apply rate_valid. Qed.

  Lemma jump_nonnegative s t : 0 <= mixed (rate θ) s t.
  Proof. apply mixed_nonnegative, rate_valid. Qed.

  Lemma occupancy_distribution : distribution (occupancy θ).
  Proof.
    destruct (balance_solvable _ (rate_valid θ)) as (d & Hd & Hnonnegative & Htotal).
    pose proof (balance_unique _ (rate_valid θ) _ _ (occupancy_balanced θ) Hd) as Hsame.
    split; [intros s; now rewrite Hsame|]. rewrite <- Htotal. now apply sum_ext.
  Qed.

  (** Dynkin's formula, which stands in for the paper's stochastic calculus. *)
  Lemma dynkin x : mean (occupancy θ) (drift (rate θ) x) = r * (mean (occupancy θ) x - mean ρ x).
  Proof.
    pose proof (mean_net_loss (rate θ) (occupancy θ) x).
    enough (mean (net_loss (rate θ) (occupancy θ)) x = r * mean ρ x) by lra.
    unfold mean. gather. apply sum_ext. intros t. rewrite (proj1 (balance_by_flows _ _) (occupancy_balanced θ)). ring.
  Qed.

  Lemma visited_if_entered t : 0 < r * ρ t + inflow (rate θ) (occupancy θ) t -> 0 < occupancy θ t.
  Proof.
    rewrite <- (proj1 (balance_by_flows _ _) (occupancy_balanced θ) t). unfold net_loss.
    pose proof (holding_positive _ (rate_valid θ) t). nra.
  Qed.

  Lemma start_visited : dominated ρ (occupancy θ).
  Proof.
    intros t Ht. apply visited_if_entered. pose proof r_positive.
    pose proof (inflow_nonnegative _ (rate_valid θ) _ t (proj1 occupancy_distribution)). nra.
  Qed.

  Lemma successor_visited s t : 0 < occupancy θ s -> 0 < mixed (rate θ) s t -> 0 < occupancy θ t.
  Proof.
    intros Hs Hjump. apply visited_if_entered, Rplus_le_lt_0_compat.
    - apply Rmult_le_pos; [signs|apply ρ_distribution].
    - apply sum_positive with s; [|signs]. intros u.
      apply Rmult_le_pos; [apply occupancy_distribution|apply jump_nonnegative].
  Qed.

  Lemma same_rates_same_occupancy θ' : same_rates θ θ' -> forall s, occupancy θ' s = occupancy θ s.
  Proof.
    intros Hsame. apply (balance_unique _ (rate_valid θ)); [|apply occupancy_balanced].
    assert (Hmixed : forall s t, mixed (rate θ') s t = mixed (rate θ) s t) by (intros; apply mean_ext; signs).
    intros t. rewrite <- (occupancy_balanced θ' t). f_equal. apply sum_ext. intros s. unfold generator, exit_rate.
    rewrite Hmixed. do 3 f_equal. now apply sum_ext.
  Qed.
End Occupancy.

#[export] Hint Resolve occupancy_distribution rate_nonnegative jump_nonnegative : signs.
