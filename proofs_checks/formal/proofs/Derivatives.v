(** The library's rules of differentiation, restated so that a tactic can apply them. *)
From Certmdp Require Export Sums.

Notation has_slope := derivable_pt_lim (only parsing).

Section Rules.
  Variables (f g : R -> R) (x a b : R).
  Hypothesis Hf : has_slope f x a.

  Lemma slope_is : a = b -> has_slope f x b.
  Proof. now intros <-. Qed.

  Lemma slope_plus : has_slope g x b -> has_slope (fun y => f y + g y) x (a + b).
  Proof. now apply derivable_pt_lim_plus. Qed.

  Lemma slope_minus : has_slope g x b -> has_slope (fun y => f y - g y) x (a - b).
  Proof. now apply derivable_pt_lim_minus. Qed.

  Lemma slope_times : has_slope g x b -> has_slope (fun y => f y * g y) x (a * g x + f x * b).
  Proof. now apply derivable_pt_lim_mult. Qed.

  Lemma slope_divide : has_slope g x b -> 0 < g x ->
    has_slope (fun y => f y / g y) x ((a * g x - b * f x) / (g x * g x)).
  Proof. intros. apply (derivable_pt_lim_div f g); signs. Qed.

  Lemma slope_chain : has_slope g (f x) b -> has_slope (fun y => g (f y)) x (b * a).
  Proof. now apply (derivable_pt_lim_comp f g). Qed.

  Lemma slope_exp : has_slope (fun y => exp (f y)) x (exp (f x) * a).
  Proof. apply (derivable_pt_lim_comp f exp); [assumption|apply derivable_pt_lim_exp]. Qed.

  Lemma slope_ln : 0 < f x -> has_slope (fun y => ln (f y)) x (/ f x * a).
  Proof. intros. apply (derivable_pt_lim_comp f ln); [assumption|now apply derivable_pt_lim_ln]. Qed.
End Rules.

Lemma slope_constant c x : has_slope (fun _ => c) x 0.
Proof. apply derivable_pt_lim_const. Qed.

Lemma slope_identity x : has_slope (fun y => y) x 1.
Proof. apply derivable_pt_lim_id. Qed.

Ltac differentiate known :=
  repeat first [known | simple apply slope_constant | simple apply slope_identity | simple eapply slope_plus
               | simple eapply slope_minus | simple eapply slope_times | simple eapply slope_divide
               | simple eapply slope_exp | simple eapply slope_ln].

Lemma slope_mean {I : finite} (w : I -> R) (f : R -> I -> R) slope x :
  (forall i, has_slope (fun y => f y i) x (slope i)) -> has_slope (fun y => mean w (f y)) x (mean w slope).
Proof.
  intros H. unfold mean, sum. induction (elements I) as [|i l IH]; simpl; [apply slope_constant|].
  apply slope_plus; [|exact IH]. apply (derivable_pt_lim_scal (fun y => f y i)), H.
Qed.

Lemma falls_from_zero f slope : (forall x, has_slope f x (slope x)) -> (forall x, 0 < x -> slope x <= 0) ->
  forall x, 0 < x -> f x <= f 0.
Proof.
  intros Hf Hslope x Hx. destruct (MVT_cor2 f slope 0 x Hx) as (c & Hc & Hbetween & _); [auto|].
  specialize (Hslope c Hbetween). nra.
Qed.
