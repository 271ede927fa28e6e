(** Knaster and Tarski's argument: the supremum of a monotone map's subsolutions is a fixed point. *)
From Certmdp Require Export Sums.

Section FixedPoint.
  Context {I : Set}.
  Definition below (x y : I -> R) := forall i, x i <= y i.

  Lemma monotone_fixed_point (T : (I -> R) -> I -> R) start top :
    (forall x y, below x y -> below (T x) (T y)) -> below start (T start) ->
    (forall x, below start x -> below x (T x) -> below x top) ->
    exists x, below start x /\ forall i, T x i = x i.
  Proof.
    intros Hmonotone Hstart Htop.
    set (reached i v := exists x, below start x /\ below x (T x) /\ v = x i).
    assert (Hrefl : below start start) by (intros i; lra).
    assert (Hsup : forall i, {v | is_lub (reached i) v}).
    { intros i. apply completeness.
      - exists (top i). intros v (x & Habove & Hsub & ->). now apply Htop.
      - now exists (start i), start. }
    set (sup i := proj1_sig (Hsup i)).
    assert (Hupper : forall x, below start x -> below x (T x) -> below x sup).
    { intros x Habove Hsub i. apply (proj2_sig (Hsup i)). now exists x. }
    assert (Hsub : below sup (T sup)).
    { intros i. apply (proj2_sig (Hsup i)). intros v (x & Habove & Hx & ->).
      eapply Rle_trans; [apply Hx|apply Hmonotone; auto]. }
    exists sup. split; [auto|]. intros i. apply Rle_antisym; [|apply Hsub].
    apply Hupper; [|auto]. intros j. eapply Rle_trans; [apply (Hupper start); auto|apply Hsub].
  Qed.
End FixedPoint.
