(** Finite sets, and the sums and maxima over them in which the definitions are written. *)
From Coq Require Export Reals List.
Open Scope R_scope.

Record finite := {
  element :> Set;
  elements : list element;
  all_listed : forall i, In i elements;
  listed_once : NoDup elements;
  same : forall i j : element, {i = j} + {i <> j} }.
Arguments same {_}.

Definition size (I : finite) : R := INR (length (elements I)).

(** Σ binds like a product: Σ i, a * b + c is (Σ i, a * b) + c. *)
Definition sum {I : finite} (x : I -> R) : R := fold_right Rplus 0 (map x (elements I)).
Notation "'Σ' i , x" := (sum (fun i => x)) (at level 41, i binder, x at level 41) : R_scope.

(** The extremes of x where the weight w is positive. Every w that we use is positive somewhere. *)
Definition largest (values : list R) : R := fold_right Rmax (hd 0 values) values.
Definition max_on {I : finite} (w x : I -> R) : R :=
  largest (map x (filter (fun i => if Rlt_dec 0 (w i) then true else false) (elements I))).
Definition min_on {I : finite} (w x : I -> R) : R := - max_on w (fun i => - x i).

Lemma pairs_listed_once {I J : Set} (left : list I) (right : list J) :
  NoDup left -> NoDup right -> NoDup (list_prod left right).
Proof.
  intros Hleft Hright. induction Hleft as [|i left Hi _ IH]; simpl; [constructor|].
  enough (forall part, NoDup part -> NoDup (map (pair i) part ++ list_prod left right)) by auto.
  induction 1; simpl; [exact IH|]. constructor; [|assumption].
  rewrite in_app_iff, in_map_iff, in_prod_iff. intros [(j & [= ->] & ?)|[]]; contradiction.
Qed.

Definition pairs (I J : finite) : finite.
Proof.
  refine {| element := I * J; elements := list_prod (elements I) (elements J) |}.
  - intros [i j]. apply in_prod; apply all_listed.
  - apply pairs_listed_once; apply listed_once.
  - decide equality; apply same.
Defined.

Definition on_pairs {I J : finite} (x : I -> J -> R) : pairs I J -> R := fun ij => x (fst ij) (snd ij).
