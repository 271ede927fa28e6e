(** Finite sums and weighted means. *)
From Coq Require Export Lra Lia.
From Certmdp Require Export Statements.

Definition nonnegative {I : finite} (w : I -> R) := forall i, 0 <= w i.

Section Sums.
  Context {I : finite}.
  Implicit Types x y : I -> R.

  Lemma sum_le x y : (forall i, x i <= y i) -> sum x <= sum y.
  Proof. intros H. unfold sum. induction (elements I) as [|i]; simpl; [|specialize (H i)]; lra. Qed.

  Lemma sum_ext x y : (forall i, x i = y i) -> sum x = sum y.
  Proof. intros H. apply Rle_antisym; apply sum_le; intros i; rewrite H; lra. Qed.

  Lemma sum_plus x y : Σ i, (x i + y i) = sum x + sum y.
  Proof. unfold sum. induction (elements I); simpl; lra. Qed.

  Lemma sum_minus x y : Σ i, (x i - y i) = sum x - sum y.
  Proof. unfold sum. induction (elements I); simpl; lra. Qed.

  Lemma sum_scale c x : Σ i, c * x i = c * sum x.
  Proof. unfold sum. induction (elements I) as [|i l IH]; simpl; [|rewrite IH]; ring. Qed.

  Lemma sum_scale_right c x : Σ i, x i * c = sum x * c.
  Proof. rewrite Rmult_comm, <- sum_scale. apply sum_ext. intros; ring. Qed.

  Lemma sum_divide c x : Σ i, x i / c = sum x / c.
  Proof. apply sum_scale_right. Qed.

  Lemma sum_zero x : (forall i, x i = 0) -> sum x = 0.
  Proof. intros H. rewrite <- (Rmult_0_l (sum x)), <- sum_scale. apply sum_ext. intros i. rewrite H. ring. Qed.

  Lemma sum_nonnegative x : nonnegative x -> 0 <= sum x.
  Proof. intros H. rewrite <- (sum_zero (fun _ => 0)) by reflexivity. now apply sum_le. Qed.

  Lemma sum_single x j : (forall i, i <> j -> x i = 0) -> sum x = x j.
  Proof.
    intros H. unfold sum.
    enough (forall l, NoDup l -> fold_right Rplus 0 (map x l) = if in_dec same j l then x j else 0) as Hlist.
    { rewrite Hlist by apply listed_once. destruct in_dec as [|[]]; [reflexivity|apply all_listed]. }
    induction 1 as [|i l Hi _ IH]; [reflexivity|]. simpl. rewrite IH.
    destruct (same i j) as [->|Hij], (in_dec same j l); try rewrite (H i Hij); tauto || lra.
  Qed.

  Lemma sum_select x j : Σ i, (if same j i then x i else 0) = x j.
  Proof. rewrite (sum_single _ j); intros; destruct same; congruence. Qed.

  Lemma term_le_sum x j : nonnegative x -> x j <= sum x.
  Proof. intros H. rewrite <- sum_select. apply sum_le. intros i. specialize (H i). destruct same; lra. Qed.

  Lemma two_terms_le_sum x j k : nonnegative x -> j <> k -> x j + x k <= sum x.
  Proof.
    intros H Hjk. rewrite <- (sum_select x j), <- (sum_select x k), <- sum_plus.
    apply sum_le. intros i. specialize (H i). destruct (same j i), (same k i); congruence || lra.
  Qed.

  Lemma sum_positive x j : nonnegative x -> 0 < x j -> 0 < sum x.
  Proof. intros H Hj. pose proof (term_le_sum x j H). lra. Qed.

  Lemma positive_term x : 0 < sum x -> exists i, 0 < x i.
  Proof.
    unfold sum. induction (elements I) as [|i l IH]; simpl; intros H; [lra|].
    destruct (Rlt_dec 0 (x i)); [eauto|apply IH; lra].
  Qed.

  Lemma sum_tight x y : (forall i, x i <= y i) -> sum y <= sum x -> forall i, x i = y i.
  Proof.
    intros H Hsum i. assert (y i - x i <= Σ j, (y j - x j)) as Hi.
    { apply (term_le_sum (fun j => y j - x j)). intros j. specialize (H j). lra. }
    rewrite sum_minus in Hi. specialize (H i). lra.
  Qed.

  Lemma size_positive (i : I) : 0 < size I.
  Proof. apply lt_0_INR. pose proof (all_listed I i) as H. destruct (elements I); [destruct H|simpl; lia]. Qed.
End Sums.

(** Turns a linear combination of sums over one set into a single sum. *)
Ltac gather :=
  repeat first [rewrite <- sum_scale | rewrite <- sum_scale_right | rewrite <- sum_divide
               | rewrite <- sum_plus | rewrite <- sum_minus].

Lemma sum_swap {I J : finite} (x : I -> J -> R) : Σ i, Σ j, x i j = Σ j, Σ i, x i j.
Proof.
  unfold sum at 1 4. induction (elements I) as [|i l IH]; simpl.
  - symmetry. now apply sum_zero.
  - now rewrite IH, sum_plus.
Qed.

Lemma sum_pairs {I J : finite} (x : pairs I J -> R) : sum x = Σ i, Σ j, x (i, j).
Proof.
  unfold sum. simpl. induction (elements I) as [|i l IH]; simpl; [reflexivity|].
  rewrite <- IH. generalize (list_prod l (elements J)). clear. intros rest.
  induction (elements J); simpl in *; lra.
Qed.

Lemma size_pairs I J : size (pairs I J) = size I * size J.
Proof. unfold size. simpl. now rewrite prod_length, mult_INR. Qed.

Section Means.
  Context {I : finite}.
  Implicit Types w x y : I -> R.

  Lemma distribution_nonnegative w : distribution w -> nonnegative w.
  Proof. now intros []. Qed.

  Lemma distribution_support w : distribution w -> exists i, 0 < w i.
  Proof. intros [_ H]. apply positive_term. change (0 < Σ i, w i). lra. Qed.

  Lemma distribution_total w : distribution w -> sum w = 1.
  Proof. now intros []. Qed.

  Lemma distribution_le_1 w i : distribution w -> w i <= 1.
  Proof. intros H. rewrite <- (distribution_total w H). now apply term_le_sum, distribution_nonnegative. Qed.

  Lemma mean_le w x y : nonnegative w -> (forall i, 0 < w i -> x i <= y i) -> mean w x <= mean w y.
  Proof. intros Hw H. apply sum_le. intros i. destruct (Hw i) as [Hi| <-]; [specialize (H i Hi); nra|lra]. Qed.

  Lemma mean_ext w x y : nonnegative w -> (forall i, 0 < w i -> x i = y i) -> mean w x = mean w y.
  Proof. intros Hw H. apply Rle_antisym; apply mean_le; auto; intros i Hi; rewrite H; auto; lra. Qed.

  Lemma mean_plus w x y : mean w (fun i => x i + y i) = mean w x + mean w y.
  Proof. unfold mean. gather. apply sum_ext. intros; ring. Qed.

  Lemma mean_minus w x y : mean w (fun i => x i - y i) = mean w x - mean w y.
  Proof. unfold mean. gather. apply sum_ext. intros; ring. Qed.

  Lemma mean_scale w c x : mean w (fun i => c * x i) = c * mean w x.
  Proof. unfold mean. gather. apply sum_ext. intros; ring. Qed.

  Lemma mean_divide w c x : mean w (fun i => x i / c) = mean w x / c.
  Proof. unfold mean. gather. apply sum_ext. intros; unfold Rdiv; ring. Qed.

  Lemma mean_opposite w x : mean w (fun i => - x i) = - mean w x.
  Proof. replace (- mean w x) with (-1 * mean w x) by ring. rewrite <- mean_scale. apply sum_ext. intros; ring. Qed.

  Lemma mean_constant w c : distribution w -> mean w (fun _ => c) = c.
  Proof. intros H. unfold mean. rewrite sum_scale_right, distribution_total by assumption. ring. Qed.

  Lemma mean_equals w x c : distribution w -> (forall i, 0 < w i -> x i = c) -> mean w x = c.
  Proof.
    intros Hw H. rewrite <- (mean_constant w c Hw). apply mean_ext; [now apply distribution_nonnegative|exact H].
  Qed.

  Lemma mean_at_most w x c : distribution w -> (forall i, 0 < w i -> x i <= c) -> mean w x <= c.
  Proof.
    intros Hw H. rewrite <- (mean_constant w c Hw). apply mean_le; [now apply distribution_nonnegative|exact H].
  Qed.

  Lemma mean_nonnegative w x : nonnegative w -> (forall i, 0 < w i -> 0 <= x i) -> 0 <= mean w x.
  Proof. intros Hw H. apply sum_nonnegative. intros i. destruct (Hw i) as [Hi| <-]; [specialize (H i Hi); nra|lra]. Qed.

  Lemma term_le_mean w x j : nonnegative w -> (forall i, 0 < w i -> 0 <= x i) -> w j * x j <= mean w x.
  Proof.
    intros Hw H. apply (term_le_sum (fun i => w i * x i)).
    intros i. destruct (Hw i) as [Hi| <-]; [specialize (H i Hi); nra|lra].
  Qed.

  Lemma mean_positive w x : nonnegative w -> (exists i, 0 < w i) -> (forall i, 0 < w i -> 0 < x i) -> 0 < mean w x.
  Proof.
    intros Hw [j Hj] H. apply Rlt_le_trans with (w j * x j); [apply Rmult_lt_0_compat; auto|].
    apply term_le_mean; auto using Rlt_le.
  Qed.

  Lemma mean_tight w x y : nonnegative w -> (forall i, 0 < w i -> x i <= y i) -> mean w y <= mean w x ->
    forall i, 0 < w i -> x i = y i.
  Proof.
    intros Hw H Hmean i Hi. apply Rmult_eq_reg_l with (w i); [|lra].
    apply (sum_tight (fun j => w j * x j) (fun j => w j * y j)); [|exact Hmean].
    intros j. destruct (Hw j) as [Hj| <-]; [specialize (H j Hj); nra|lra].
  Qed.
End Means.

Lemma positive_factors x y : 0 <= x -> 0 < x * y -> 0 < x /\ 0 < y.
Proof. intros [Hx| <-] H; split; nra. Qed.

(** The side conditions on signs, of which the proofs have many. *)
Create HintDb signs.
#[export] Hint Resolve distribution_nonnegative distribution_support exp_pos Rlt_0_1 : signs.
#[export] Hint Resolve Rmult_lt_0_compat Rdiv_lt_0_compat Rinv_0_lt_compat Rmult_le_pos : signs.
#[export] Hint Resolve r_positive ρ_distribution π_distribution μ_distribution π_available : signs.
Ltac signs := solve [auto with signs | lra | apply Rlt_le; auto with signs | apply Rgt_not_eq, Rlt_gt; auto with signs].
