(** Tactics that work out a definition on a case. They do not load Definitions.v, so they serve a changed one too. *)
From Checks Require Export Enclosure.
From Certmdp Require Export Finite.

Ltac enumerate members :=
  refine {| elements := members |};
  [abstract (intros []; simpl; tauto)|abstract (repeat constructor; simpl; intuition discriminate)|decide equality].

(** max_on, in a form that unfolds without a branch for each weight. *)
Definition raise w x so_far := if Rlt_dec 0 w then Rmax x so_far else so_far.

Lemma max_on_unrolled : @max_on = fun I w x =>
  fold_right (fun i => raise (w i) (x i))
             (fold_right (fun i rest => if Rlt_dec 0 (w i) then x i else rest) 0 (elements I)) (elements I).
Proof.
  do 3 (apply FunctionalExtensionality.functional_extensionality_dep; intros ?). unfold max_on, largest, raise.
  replace (hd 0 _) with (fold_right (fun i rest => if Rlt_dec 0 (x0 i) then x1 i else rest) 0 (elements x)).
  - generalize (fold_right (fun i rest => if Rlt_dec 0 (x0 i) then x1 i else rest) 0 (elements x)). intros first.
    induction (elements x); simpl; [|destruct Rlt_dec; simpl]; congruence.
  - induction (elements x); simpl; [|destruct Rlt_dec]; auto.
Qed.

Inductive formula :=
  | Integer (z : Z)
  | Known (e : enclosure) (x : R) (H : encloses e x)
  | Sum (a b : formula) | Difference (a b : formula) | Product (a b : formula) | Opposite (a : formula)
  | Inverse (a : formula) | Exp (a : formula) | Ln (a : formula) | Sqrt (a : formula)
  | IfPositive (test yes no : formula) | IfZero (test yes no : formula) | Raise (w x so_far : formula).

Fixpoint meaning f :=
  match f with
  | Integer z => IZR z
  | Known _ x _ => x
  | Sum a b => meaning a + meaning b
  | Difference a b => meaning a - meaning b
  | Product a b => meaning a * meaning b
  | Opposite a => - meaning a
  | Inverse a => / meaning a
  | Exp a => exp (meaning a)
  | Ln a => ln (meaning a)
  | Sqrt a => sqrt (meaning a)
  | IfPositive test yes no => if Rlt_dec 0 (meaning test) then meaning yes else meaning no
  | IfZero test yes no => if Req_EM_T (meaning test) 0 then meaning yes else meaning no
  | Raise w x so_far => raise (meaning w) (meaning x) (meaning so_far)
  end.

Fixpoint evaluate f :=
  match f with
  | Integer z => Exact (inject_Z z)
  | Known e _ _ => e
  | Sum a b => add (evaluate a) (evaluate b)
  | Difference a b => subtract (evaluate a) (evaluate b)
  | Product a b => multiply (evaluate a) (evaluate b)
  | Opposite a => subtract (Exact 0) (evaluate a)
  | Inverse a => invert (evaluate a)
  | Exp a => exponential (evaluate a)
  | Ln a => logarithm (evaluate a)
  | Sqrt a => square_root (evaluate a)
  | IfPositive test yes no =>
      match sign (evaluate test) with Some Gt => evaluate yes | Some _ => evaluate no | None => everything end
  | IfZero test yes no =>
      match sign (evaluate test) with Some Eq => evaluate yes | Some _ => evaluate no | None => everything end
  | Raise w x so_far =>
      match sign (evaluate w) with
      | Some Gt => larger (evaluate x) (evaluate so_far) | Some _ => evaluate so_far | None => everything
      end
  end.

Lemma evaluate_sound f : encloses (evaluate f) (meaning f).
Proof.
  induction f; cbn [evaluate meaning];
    auto using add_sound, subtract_sound, multiply_sound, invert_sound, exponential_sound, logarithm_sound,
               square_root_sound.
  1: unfold encloses, Q2R; simpl; lra.
  1: replace (- meaning f) with (Q2R 0 - meaning f) by lra; now apply subtract_sound.
  all: apply sign_sound in IHf1; unfold raise; destruct sign as [[]|], Rlt_dec || destruct sign as [[]|], Req_EM_T;
    auto using larger_sound, everything_sound; lra.
Qed.

Definition at_most e f := match sign (subtract f e) with Some Gt | Some Eq => true | _ => false end.

Lemma enclosed_by_evaluation low f high :
  (let e := evaluate f in at_most (evaluate low) e && at_most e (evaluate high))%bool = true ->
  meaning low <= meaning f <= meaning high.
Proof.
  enough (H : forall a b, at_most (evaluate a) (evaluate b) = true -> meaning a <= meaning b)
    by (intros []%andb_prop; auto).
  intros a b. pose proof (sign_sound _ _ (evaluate_sound (Difference b a))) as H. cbn [evaluate meaning] in H.
  unfold at_most. destruct sign as [[]|]; easy || lra.
Qed.

(** An unknown x needs a hypothesis `encloses e x`. *)
Ltac read x :=
  let two node a b := let a := read a in let b := read b in uconstr:(node a b) in
  let three node a b c := let node := two node a b in let c := read c in uconstr:(node c) in
  lazymatch x with
  | IZR ?z => uconstr:(Integer z)
  | ?a + ?b => two Sum a b
  | ?a - ?b => two Difference a b
  | ?a * ?b => two Product a b
  | ?a / ?b => let a := read a in let b := read b in uconstr:(Product a (Inverse b))
  | - ?a => let a := read a in uconstr:(Opposite a)
  | / ?a => let a := read a in uconstr:(Inverse a)
  | exp ?a => let a := read a in uconstr:(Exp a)
  | ln ?a => let a := read a in uconstr:(Ln a)
  | sqrt ?a => let a := read a in uconstr:(Sqrt a)
  | if Rlt_dec 0 ?test then ?yes else ?no => three IfPositive test yes no
  | if Req_EM_T ?test 0 then ?yes else ?no => three IfZero test yes no
  | raise ?w ?a ?so_far => three Raise w a so_far
  | _ => lazymatch goal with H : encloses ?e x |- _ => uconstr:(Known e x H) end
  end.

Ltac unfold_all := lazy -[Rplus Rminus Rmult Rdiv Rinv Ropp IZR Rlt Rle exp ln sqrt Rlt_dec Req_EM_T max_on raise].

(** Proves `low <= x <= high`. *)
Ltac enclose :=
  unfold_all; try (rewrite max_on_unrolled; unfold_all);
  lazymatch goal with |- ?low <= ?x <= ?high =>
    let low := read low in let x := read x in let high := read high in
    refine (enclosed_by_evaluation low x high _); vm_compute; reflexivity
  end.

Ltac each_case := repeat lazymatch goal with
  | |- _ /\ _ => split
  | |- forall _ : ?T, _ => lazymatch type of T with Prop => intro | _ => intros [] end
  end.

(** Proves inequalities of rationals, for all states and actions. *)
Ltac holds := unfold_all; each_case; lra.

(** Refutes them. `instantiate` turns a hypothesis on all states, or all actions, into one for each. *)
Ltac fails instantiate := unfold_all; intro; repeat match goal with
  | H : _ /\ _ |- _ => destruct H
  | H : ?A -> _ |- _ => lazymatch type of A with Prop => first [specialize (H ltac:(lra)) | clear H] end
  | H : forall _, _ |- _ => instantiate H; clear H
  end; lra.
