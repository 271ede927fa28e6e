(** The facts about exp and ln that everything else rests on. All the inequalities come from 1 + x ≤ exp x. *)
From Certmdp Require Export Sums.

Lemma exp_le x y : x <= y -> exp x <= exp y.
Proof. intros [H| ->]; [left; now apply exp_increasing|lra]. Qed.

Lemma ln_le x y : 0 < x -> x <= y -> ln x <= ln y.
Proof. intros Hx [H| ->]; [left; now apply ln_increasing|lra]. Qed.

Lemma ln_divide x y : 0 < x -> 0 < y -> ln (x / y) = ln x - ln y.
Proof. intros Hx Hy. unfold Rdiv. rewrite ln_mult, ln_Rinv by signs. ring. Qed.

Lemma ln_self_ratio x : 0 < x -> ln (x / x) = 0.
Proof. intros H. rewrite ln_divide by assumption. ring. Qed.

Lemma exp_minus x y : exp (x - y) = exp x / exp y.
Proof. unfold Rminus. now rewrite exp_plus, exp_Ropp. Qed.

Lemma ln_below_tangent x : 0 < x -> ln x <= x - 1.
Proof. intros H. pose proof (exp_ineq1_le (ln x)) as Hexp. rewrite exp_ln in Hexp; lra. Qed.

Lemma exp_le_of_ln x y : 0 < y -> x <= ln y -> exp x <= y.
Proof. intros Hy H. rewrite <- (exp_ln y Hy). now apply exp_le. Qed.

Lemma divide_le x y c : 0 < c -> x <= y -> x / c <= y / c.
Proof. intros Hc H. apply Rmult_le_compat_r; signs. Qed.

Lemma le_divide x y c : 0 < c -> x * c <= y -> x <= y / c.
Proof. intros Hc H. replace x with (x * c / c) by (field; lra). now apply divide_le. Qed.

Lemma divide_at_most x y c : 0 < c -> x <= y * c -> x / c <= y.
Proof. intros Hc H. replace y with (y * c / c) by (field; lra). now apply divide_le. Qed.

(** The Fenchel inequality of p ln(p/w), with zeros allowed. *)
Lemma gibbs_term p w y : 0 <= p -> 0 <= w -> (0 < p -> 0 < w) -> p * y - p * ln (p / w) <= w * exp y - p.
Proof.
  intros [Hp| <-] Hw Hpw; [|pose proof (exp_pos y); nra]. specialize (Hpw Hp).
  pose proof (exp_ineq1_le (y - ln (p / w))) as H. rewrite exp_minus, exp_ln in H by signs.
  replace (w * exp y) with (p * (exp y / (p / w))) by (field; lra). nra.
Qed.

Lemma jensen {I : finite} (w x : I -> R) : distribution w -> exp (mean w x) <= mean w (fun i => exp (x i)).
Proof.
  intros Hw. set (m := mean w x). apply Rle_trans with (mean w (fun i => exp m * (1 + (x i - m)))).
  - rewrite mean_scale, mean_plus, mean_minus, !mean_constant by assumption. fold m. lra.
  - apply mean_le; [signs|]. intros i _. replace (x i) with (m + (x i - m)) at 2 by ring.
    rewrite exp_plus. apply Rmult_le_compat_l; [signs|apply exp_ineq1_le].
Qed.
