(** Arithmetic that is exact while it can be, and then uses intervals. Unlike the `interval` tactic it knows that
    0 times anything is 0. Any other use of ln 0 or x / 0 gives the interval of everything, and so proves nothing. *)
From Coq Require Export QArith Qreals Reals Lra.
From Interval Require Import Xreal Interval Specific_bigint Specific_ops Float_full.
Open Scope R_scope.

Module Float := SpecificFloat BigIntRadix2.
Module Intervals := FloatIntervalFull Float.
Definition bits := Float.PtoP 80.

Inductive enclosure := Exact (q : Q) | Within (i : Intervals.type).

Definition encloses e x :=
  match e with Exact q => x = Q2R q | Within i => contains (Intervals.convert i) (Xreal x) end.

Definition as_interval e :=
  match e with
  | Exact q => Intervals.div bits (Intervals.fromZ bits (Qnum q)) (Intervals.fromZ bits (Z.pos (Qden q)))
  | Within i => i
  end.

Lemma undefined_or i (defined : bool) x : contains i (if defined then Xreal x else Xnan) -> contains i (Xreal x).
Proof. now destruct defined, i. Qed.

Lemma interval_quotient i j x y : encloses (Within i) x -> encloses (Within j) y ->
  encloses (Within (Intervals.div bits i j)) (x / y).
Proof.
  intros Hx Hy. pose proof (Intervals.div_correct bits _ _ _ _ Hx Hy) as H. apply (undefined_or _ (negb (is_zero y))).
  cbn [Xbind2] in H. unfold Xdiv' in H. now destruct is_zero.
Qed.

Lemma as_interval_sound e x : encloses e x -> encloses (Within (as_interval e)) x.
Proof. destruct e; [intros ->; apply interval_quotient; apply Intervals.fromZ_correct|easy]. Qed.

Definition is_exactly q e := match e with Exact p => Qeq_bool p q | Within _ => false end.

Lemma is_exactly_sound q e x : encloses e x -> is_exactly q e = true -> x = Q2R q.
Proof. destruct e; [intros -> H; now apply Qeq_eqR, Qeq_bool_eq|easy]. Qed.

Definition combine exactly by_intervals e f :=
  match e, f with
  | Exact p, Exact q => Exact (Qred (exactly p q))
  | _, _ => Within (by_intervals (as_interval e) (as_interval f))
  end.

Lemma combine_sound (operation : R -> R -> R) exactly by_intervals e f x y : encloses e x -> encloses f y ->
  (forall p q, Q2R (exactly p q) = operation (Q2R p) (Q2R q)) ->
  (forall i j, encloses (Within i) x -> encloses (Within j) y ->
     encloses (Within (by_intervals i j)) (operation x y)) ->
  encloses (combine exactly by_intervals e f) (operation x y).
Proof.
  intros Hx Hy Hexact Hintervals. specialize (Hintervals _ _ (as_interval_sound e x Hx) (as_interval_sound f y Hy)).
  destruct e, f; try exact Hintervals. rewrite Hx, Hy, <- Hexact. symmetry. apply Qeq_eqR, Qred_correct.
Qed.

Definition everything := Within Intervals.nai.
Definition add := combine Qplus (Intervals.add bits).
Definition subtract := combine Qminus (Intervals.sub bits).
Definition multiply e f :=
  if is_exactly 0 e then e else if is_exactly 0 f then f else combine Qmult (Intervals.mul bits) e f.
Definition invert e :=
  match e with
  | Exact q => if Qeq_bool q 0 then everything else Exact (/ q)
  | Within i => Within (Intervals.div bits (as_interval (Exact 1)) i)
  end.
Definition exponential e := Within (Intervals.exp bits (as_interval e)).
Definition logarithm e := if is_exactly 1 e then Exact 0 else Within (Intervals.ln bits (as_interval e)).
Definition square_root e := Within (Intervals.sqrt bits (as_interval e)).
Definition hull e f := Within (Intervals.join (as_interval e) (as_interval f)).

(** Whether the enclosed number is above, at or below 0, if that is certain. *)
Definition sign e :=
  match e with
  | Exact q => Some (q ?= 0)%Q
  | Within i => match Intervals.sign_strict i with Xgt => Some Gt | Xlt => Some Lt | _ => None end
  end.

Definition larger e f := match sign (subtract e f) with Some Lt => f | Some _ => e | None => hull e f end.

Lemma everything_sound x : encloses everything x.
Proof. exact I. Qed.

Section Soundness.
  Variables (e f : enclosure) (x y : R).
  Hypotheses (Hx : encloses e x) (Hy : encloses f y).

  Lemma add_sound : encloses (add e f) (x + y).
  Proof. apply (combine_sound Rplus); auto using Q2R_plus. intros i j. apply (Intervals.add_correct bits). Qed.

  Lemma subtract_sound : encloses (subtract e f) (x - y).
  Proof. apply (combine_sound Rminus); auto using Q2R_minus. intros i j. apply (Intervals.sub_correct bits). Qed.

  Lemma multiply_sound : encloses (multiply e f) (x * y).
  Proof.
    unfold multiply. destruct (is_exactly 0 e) eqn:He; [|destruct (is_exactly 0 f) eqn:Hf].
    - replace (x * y) with x; [assumption|]. rewrite (is_exactly_sound 0 e x Hx He). lra.
    - replace (x * y) with y; [assumption|]. rewrite (is_exactly_sound 0 f y Hy Hf). lra.
    - apply (combine_sound Rmult); auto using Q2R_mult. intros i j. apply (Intervals.mul_correct bits).
  Qed.

  Lemma invert_sound : encloses (invert e) (/ x).
  Proof.
    unfold invert. destruct e as [q|i].
    - destruct Qeq_bool eqn:Hq; [exact I|]. rewrite Hx. symmetry. now apply Q2R_inv, Qeq_bool_neq.
    - replace (/ x) with (Q2R 1 / x) by lra. now apply interval_quotient; [apply as_interval_sound|].
  Qed.

  Lemma exponential_sound : encloses (exponential e) (exp x).
  Proof. exact (Intervals.exp_correct bits _ _ (as_interval_sound e x Hx)). Qed.

  Lemma square_root_sound : encloses (square_root e) (sqrt x).
  Proof. exact (Intervals.sqrt_correct bits _ _ (as_interval_sound e x Hx)). Qed.

  Lemma logarithm_sound : encloses (logarithm e) (ln x).
  Proof.
    unfold logarithm. destruct is_exactly eqn:He.
    - replace x with 1 by (rewrite (is_exactly_sound 1 e x Hx He); lra). simpl. rewrite ln_1. lra.
    - exact (undefined_or _ _ _ (Intervals.ln_correct bits _ _ (as_interval_sound e x Hx))).
  Qed.

  Lemma hull_sound z : x <= z <= y \/ y <= z <= x -> encloses (hull e f) z.
  Proof.
    pose proof (Intervals.join_correct (as_interval e) (as_interval f)) as Hjoin.
    apply as_interval_sound in Hx, Hy. intros [H|H]; refine (contains_connected _ _ _ _ _ z H); auto.
  Qed.

  Lemma sign_sound : match sign e with Some Gt => 0 < x | Some Eq => x = 0 | Some Lt => x < 0 | None => True end.
  Proof.
    unfold sign. destruct e as [q|i].
    - rewrite Hx. destruct (Qcompare_spec q 0) as [H%Qeq_eqR|H%Qlt_Rlt|H%Qlt_Rlt]; lra.
    - pose proof (Intervals.sign_strict_correct i) as H. destruct Intervals.sign_strict; try exact I; apply (H _ Hx).
  Qed.
End Soundness.

Lemma larger_sound e f x y : encloses e x -> encloses f y -> encloses (larger e f) (Rmax x y).
Proof.
  intros Hx Hy. pose proof (sign_sound _ _ (subtract_sound e f x y Hx Hy)). unfold larger. destruct sign as [[]|].
  - now rewrite Rmax_left by lra.
  - now rewrite Rmax_right by lra.
  - now rewrite Rmax_left by lra.
  - apply (hull_sound e f x y Hx Hy). unfold Rmax. destruct Rle_dec; lra.
Qed.
