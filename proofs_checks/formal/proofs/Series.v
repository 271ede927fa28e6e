(** The product of two series (Mertens's theorem, with one series non-negative), and that of the exponential. *)
From Certmdp Require Export Sums.

Definition convolution (a b : nat -> R) n := sum_f_R0 (fun k => a k * b (n - k)%nat) n.

Lemma convolution_next a b n : convolution a b (S n) = convolution a (fun m => b (S m)) n + a (S n) * b O.
Proof.
  unfold convolution. rewrite tech5, Nat.sub_diag. f_equal. apply sum_eq. intros k Hk. do 2 f_equal. lia.
Qed.

Lemma convolution_linear a b c x y n :
  convolution a (fun m => x * b m + y * c m) n = x * convolution a b n + y * convolution a c n.
Proof. unfold convolution. rewrite !scal_sum, <- plus_sum. apply sum_eq. intros; ring. Qed.

Lemma convolution_ext a b a' b' n : (forall k, a k = a' k) -> (forall k, b k = b' k) ->
  convolution a b n = convolution a' b' n.
Proof. intros Ha Hb. apply sum_eq. intros k _. now rewrite Ha, Hb. Qed.

(** The product rule, for the coefficients of power series. *)
Lemma convolution_leibniz a b n : INR (S n) * convolution a b (S n) =
  convolution (fun k => INR (S k) * a (S k)) b n + convolution a (fun k => INR (S k) * b (S k)) n.
Proof.
  transitivity (convolution (fun k => INR k * a k) b (S n) + convolution a (fun k => INR k * b k) (S n)).
  - unfold convolution. rewrite scal_sum, <- plus_sum. apply sum_eq. intros k Hk. rewrite minus_INR by assumption. ring.
  - rewrite (convolution_next a). unfold convolution at 1. rewrite decomp_sum by lia.
    unfold convolution. change (INR 0) with 0. cbn [pred Nat.sub]. ring.
Qed.

Lemma convolution_partial_sums a b n : sum_f_R0 (convolution a b) n = convolution a (sum_f_R0 b) n.
Proof.
  induction n as [|n IH]; [reflexivity|]. rewrite tech5, IH, !convolution_next.
  rewrite (convolution_ext a (fun m => sum_f_R0 b (S m)) a (fun m => 1 * sum_f_R0 b m + 1 * b (S m)))
    by (intros; simpl; ring).
  rewrite convolution_linear. simpl. ring.
Qed.

Lemma constant_converges c : Un_cv (fun _ => c) c.
Proof. intros δ Hδ. exists O. intros. now rewrite R_dist_eq. Qed.

Lemma converges_like u v l : (forall n, v n = u n) -> Un_cv u l -> Un_cv v l.
Proof. intros H Hu δ Hδ. destruct (Hu δ Hδ) as [N HN]. exists N. intros n. rewrite H. apply HN. Qed.

Section Mertens.
  Variables (a : nat -> R) (A : R).
  Hypotheses (Ha : forall k, 0 <= a k) (HA : infinite_sum a A).

  Lemma partial_sum_below n : sum_f_R0 a n <= A.
  Proof. now apply sum_incr. Qed.

  Lemma terms_vanish c δ : 0 < δ -> exists N, forall n, (N <= n)%nat -> Rabs (a (S n) * c) < δ.
  Proof.
    intros Hδ. pose proof (CV_minus _ _ _ _ (CV_shift' _ 1 _ HA) HA) as Hstep.
    destruct (CV_mult _ _ _ _ Hstep (constant_converges c) δ Hδ) as [N HN]. exists N. intros n Hn.
    specialize (HN n Hn). rewrite Nat.add_1_r in HN. eapply Rle_lt_trans; [right|exact HN].
    unfold R_dist. f_equal. simpl. ring.
  Qed.

  (** Each of the first M errors meets a term of a that tends to 0. *)
  Lemma convolution_eventually_small M : forall error δ slack, 0 < slack ->
    (forall m, (M <= m)%nat -> Rabs (error m) <= δ) ->
    exists N, forall n, (N <= n)%nat -> Rabs (convolution a error n) < δ * A + slack.
  Proof.
    induction M as [|M IH]; intros error δ slack Hslack Hsmall.
    - exists O. intros n _. apply Rle_lt_trans with (δ * sum_f_R0 a n).
      + eapply Rle_trans; [apply Rsum_abs|]. rewrite scal_sum. apply sum_Rle. intros k _.
        rewrite Rabs_mult, Rabs_pos_eq by apply Ha. apply Rmult_le_compat_l; [apply Ha|apply Hsmall; lia].
      + pose proof (partial_sum_below n). pose proof (Rabs_pos (error O)). specialize (Hsmall O (le_n O)). nra.
    - destruct (IH (fun m => error (S m)) δ (slack / 2)) as [N1 H1]; [lra|intros; apply Hsmall; lia|].
      destruct (terms_vanish (error O) (slack / 2)) as [N2 H2]; [lra|].
      exists (S (N1 + N2)). intros [|n] Hn; [lia|]. rewrite convolution_next.
      eapply Rle_lt_trans; [apply Rabs_triang|]. specialize (H1 n ltac:(lia)). specialize (H2 n ltac:(lia)). lra.
  Qed.

  Lemma series_product b B : infinite_sum b B -> infinite_sum (convolution a b) (A * B).
  Proof.
    intros HB. set (error m := sum_f_R0 b m - B).
    apply (converges_like (fun n => sum_f_R0 a n * B + convolution a error n)).
    { intros n. rewrite convolution_partial_sums, Rmult_comm, scal_sum. unfold convolution, error.
      rewrite <- plus_sum. apply sum_eq. intros; ring. }
    rewrite <- (Rplus_0_r (A * B)). apply CV_plus; [apply CV_mult; [exact HA|apply constant_converges]|].
    intros goal Hgoal. assert (0 <= A) by (eapply Rle_trans; [apply (Ha O)|apply (partial_sum_below O)]).
    set (δ := goal / (A + 1)). assert (Hδ : 0 < δ) by (apply Rdiv_lt_0_compat; lra). destruct (HB δ Hδ) as [M HM].
    destruct (convolution_eventually_small M error δ δ Hδ) as [N HN]; [intros m Hm; left; now apply HM|].
    exists N. intros n Hn. unfold R_dist. rewrite Rminus_0_r.
    replace goal with (δ * A + δ) by (unfold δ; field; lra). auto.
  Qed.
End Mertens.

Definition exp_term x k := x ^ k / INR (fact k).

Lemma exp_series x : infinite_sum (exp_term x) (exp x).
Proof.
  eapply converges_like; [|exact (proj2_sig (exist_exp x))]. intros n. apply sum_eq. intros. apply Rmult_comm.
Qed.

Lemma divide_by_next_factorial x k : INR (S k) * (x / INR (fact (S k))) = x / INR (fact k).
Proof. rewrite fact_simpl, mult_INR. field. split; [apply INR_fact_neq_0|now apply not_0_INR]. Qed.

Lemma partial_sums_swap {I : finite} (a : nat -> I -> R) n :
  Σ i, sum_f_R0 (fun k => a k i) n = sum_f_R0 (fun k => sum (a k)) n.
Proof. induction n as [|n IH]; simpl; [reflexivity|]. now rewrite sum_plus, IH. Qed.

Lemma sum_converges {I : finite} (u : nat -> I -> R) limit :
  (forall i, Un_cv (fun n => u n i) (limit i)) -> Un_cv (fun n => sum (u n)) (sum limit).
Proof. intros H. unfold sum. induction (elements I); simpl; [apply constant_converges|now apply CV_plus]. Qed.
