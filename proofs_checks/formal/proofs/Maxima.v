(** The maximum over a support is an upper bound, and is attained. *)
From Certmdp Require Export Sums.

Lemma largest_upper values v : In v values -> v <= largest values.
Proof.
  unfold largest. generalize (hd 0 values). intros first.
  induction values as [|u rest IH]; simpl; [tauto|]. intros [->|H]; [apply Rmax_l|].
  eapply Rle_trans; [apply IH, H|apply Rmax_r].
Qed.

Lemma largest_member values v : In v values -> In (largest values) values.
Proof.
  intros Hv. unfold largest.
  enough (forall part, incl part values -> In (fold_right Rmax (hd 0 values) part) values) by auto using incl_refl.
  induction part as [|u rest IH]; simpl; intros H.
  - destruct values; simpl in *; tauto.
  - apply incl_cons_inv in H. apply Rmax_case; tauto.
Qed.

Section Maxima.
  Context {I : finite}.
  Implicit Types w x : I -> R.

  Lemma in_support w i : In i (filter (fun i => if Rlt_dec 0 (w i) then true else false) (elements I)) <-> 0 < w i.
  Proof. rewrite filter_In. pose proof (all_listed I i). destruct Rlt_dec; intuition discriminate. Qed.

  Lemma max_on_upper w x i : 0 < w i -> x i <= max_on w x.
  Proof. intros H. now apply largest_upper, in_map, in_support. Qed.

  Lemma max_on_attained w x : (exists i, 0 < w i) -> exists i, 0 < w i /\ max_on w x = x i.
  Proof.
    intros [j Hj]. apply in_support, (in_map x), largest_member, in_map_iff in Hj.
    destruct Hj as (i & Hi & Hin). exists i. split; [now apply in_support|now symmetry].
  Qed.

  Lemma max_on_least w x c : (exists i, 0 < w i) -> (forall i, 0 < w i -> x i <= c) -> max_on w x <= c.
  Proof. intros Hw H. destruct (max_on_attained w x Hw) as (i & Hi & ->). auto. Qed.

  Lemma min_on_lower w x i : 0 < w i -> min_on w x <= x i.
  Proof. intros H. pose proof (max_on_upper w (fun i => - x i) i H). unfold min_on. lra. Qed.

  Lemma min_on_attained w x : (exists i, 0 < w i) -> exists i, 0 < w i /\ min_on w x = x i.
  Proof.
    intros Hw. unfold min_on. destruct (max_on_attained w (fun i => - x i) Hw) as (i & Hi & ->).
    exists i. split; lra.
  Qed.

  Lemma bounded_above x : exists top, 0 < top /\ forall i, x i <= top.
  Proof.
    exists (Rmax 1 (max_on (fun _ => 1) x)). split; [eapply Rlt_le_trans; [apply Rlt_0_1|apply Rmax_l]|].
    intros i. eapply Rle_trans; [|apply Rmax_r]. apply max_on_upper. lra.
  Qed.

  Lemma has_peak x (j : I) : exists peak, forall i, x i <= x peak.
  Proof.
    destruct (max_on_attained (fun _ => 1) x) as (peak & _ & H); [exists j; lra|].
    exists peak. intros i. rewrite <- H. apply max_on_upper. lra.
  Qed.
End Maxima.
