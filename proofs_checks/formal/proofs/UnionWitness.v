(** The unions as printed are false: one state, two actions, μ uniform, r = 1, R = (1, 1), R̃ = (2, 1/2), ε = 0.
    The mean cost is exactly ε, and the cost is not constant. *)
From Certmdp Require Import Limits.

Definition one_state : finite.
Proof.
  refine {| element := unit; elements := tt :: nil |}; [now intros []; left|now repeat constructor|decide equality].
Defined.

Definition two_actions : finite.
Proof.
  refine {| element := bool; elements := true :: false :: nil |}; [intros []; simpl; tauto| |decide equality].
  repeat constructor; simpl; intuition discriminate.
Defined.

#[local] Instance witness_setting : Setting.
Proof.
  refine {| State := one_state; Action := two_actions; r := 1; ρ _ := 1; π _ _ := 1 / 2; μ _ _ := 1 / 2 |};
    unfold distribution, dominated, sum; simpl; repeat split; intros; lra.
Defined.

Definition earning (rewards : bool -> R) : Model.
Proof.
  refine {| rate _ _ _ := 0; reward _ := rewards; occupancy _ := 1 |}; [split; intros; lra|].
  intros t. unfold generator, exit_rate, mixed, mean, sum. simpl. ring.
Defined.

Definition even := earning (fun _ => 1).
Definition uneven := earning (fun a => if a then 2 else / 2).

Lemma witness_rewards : positive_rewards even /\ positive_rewards uneven.
Proof. split; intros s [] _; simpl; lra. Qed.

Lemma witness_occupancy_cost s a : occupancy_cost even uneven s a = if a then - ln 2 else ln 2.
Proof. unfold occupancy_cost. simpl. destruct a; rewrite !ln_divide, ?ln_Rinv, ln_1 by lra; ring. Qed.

Lemma witness_perturbation_cost s a : perturbation_cost even uneven s a = if a then - ln 2 else ln 2.
Proof.
  unfold perturbation_cost, entropy_rate, rate_divergence, sum. simpl.
  destruct a; rewrite (ln_divide _ 1), ?ln_Rinv, ln_1 by lra; ring.
Qed.

Lemma global_union_as_printed_refutation : ~ global_union_as_printed_statement.
Proof.
  intros Hprinted. pose proof ln_lt_2 as Hln2.
  assert (Hmean : global_constraint_tauinf even uneven = 0).
  { unfold global_constraint_tauinf, mean, sum, joint, on_pairs. simpl. rewrite !witness_occupancy_cost. ring. }
  assert (Hin : exists τ, 0 < τ /\ in_global_set even uneven τ 0).
  { apply Hprinted; [lra|easy| |lra]. repeat split; try apply witness_rewards. now intros s. }
  apply global_limit_infinity_proof in Hin. destruct Hin as (_ & [Hless|[_ Hconstant]]); [lra|].
  specialize (Hconstant (tt, true) (tt, false)). unfold joint, on_pairs in Hconstant. simpl in Hconstant.
  rewrite !witness_occupancy_cost in Hconstant. lra.
Qed.

Lemma local_union_as_printed_refutation : ~ local_union_as_printed_statement.
Proof.
  intros Hprinted. pose proof ln_lt_2 as Hln2.
  assert (Hmean : local_constraint_tauinf even uneven = 0).
  { unfold local_constraint_tauinf, mean, sum. simpl. rewrite !witness_perturbation_cost. ring. }
  assert (Hin : exists τ, 0 < τ /\ in_local_set even uneven τ 0).
  { apply Hprinted; [lra|easy| |lra]. repeat split; try apply witness_rewards. now intros s a _ _ t. }
  apply local_limit_infinity_proof in Hin. destruct Hin as (_ & [Hless|[_ Hconstant]]); [lra|].
  specialize (Hconstant tt Rlt_0_1 true false).
  rewrite !witness_perturbation_cost in Hconstant. simpl in Hconstant. lra.
Qed.
