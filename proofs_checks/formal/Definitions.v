(** The objects of "Entropy Regularization Improves Policy Robustness in Continuous-Time Reinforcement Learning",
    under the names that `certmdp eval` prints. θ is the baseline model and θ' the perturbed one.

    Coq gives ln 0 and x / 0 some value. Under the hypotheses of Statements.v they occur only in terms of weight 0, so
    that value never counts. Where the paper's cost is +∞, a condition named ..._finite fails. *)
From Certmdp Require Export Finite.

(** * Weights on a finite set *)
Section Weights.
  Context {I : finite}.
  Implicit Types (p w x : I -> R) (τ : R).

  Definition distribution w := (forall i, 0 <= w i) /\ Σ i, w i = 1.
  Definition dominated p w := forall i, 0 < p i -> 0 < w i.
  Definition constant_on w x := forall i j, 0 < w i -> 0 < w j -> x i = x j.
  Definition uniform : I -> R := fun _ => 1 / size I.

  Definition mean w x := Σ i, w i * x i.
  Definition range w x := max_on w x - min_on w x.
  Definition kl p w := mean p (fun i => ln (p i / w i)).
  Definition soft_max τ w x := if Req_EM_T τ 0 then max_on w x else τ * ln (mean w (fun i => exp (x i / τ))).
  Definition tilted τ w x i := w i * exp ((x i - soft_max τ w x) / τ).
End Weights.

(** * Section 2: the setting and its models *)

(** Action a is available in s when μ s a > 0. *)
Class Setting := {
  State : finite;
  Action : finite;
  r : R;
  ρ : State -> R;
  π : State -> Action -> R;
  μ : State -> Action -> R;
  r_positive : 0 < r;
  ρ_distribution : distribution ρ;
  π_distribution : forall s, distribution (π s);
  μ_distribution : forall s, distribution (μ s);
  π_available : forall s, dominated (π s) (μ s) }.

Section Quantities.
  Context {setting : Setting}.
  Implicit Types (s t : State) (a : Action) (τ ε : R) (λ : State -> Action -> State -> R).

  Definition full_support := forall s, dominated (μ s) (π s).
  Definition uniform_reference := forall s a, μ s a = uniform a.

  (** λ holds the jumps only. The generator supplies the diagonal. *)
  Definition are_rates λ := (forall s a t, 0 <= λ s a t) /\ (forall s a, λ s a s = 0).
  Definition mixed λ s t := mean (π s) (fun a => λ s a t).
  Definition exit_rate λ s := Σ t, mixed λ s t.
  Definition identity s t := if same s t then 1 else 0.
  Definition generator λ s t := mixed λ s t - identity s t * exit_rate λ s.

  (** d (rI − Q) = rρ. That the process's discounted occupancy solves this is trusted, not proved. *)
  Definition solves_balance λ (d : State -> R) := forall t, r * d t - Σ s, d s * generator λ s t = r * ρ t.

  Record Model := {
    rate : State -> Action -> State -> R;
    reward : State -> Action -> R;
    occupancy : State -> R;
    rate_valid : are_rates rate;
    occupancy_balanced : solves_balance rate occupancy }.
  Implicit Types θ : Model.

  Definition with_reward θ new_reward :=
    Build_Model (rate θ) new_reward (occupancy θ) (rate_valid θ) (occupancy_balanced θ).
  Definition same_rates θ θ' := forall s a t, rate θ' s a t = rate θ s a t.
  Definition positive_rewards θ := forall s a, 0 < μ s a -> 0 < reward θ s a.

  Definition expectation θ (x : State -> Action -> R) := mean (occupancy θ) (fun s => mean (π s) (x s)).
  Definition joint θ (policy : State -> Action -> R) := on_pairs (fun s a => occupancy θ s * policy s a).
  Definition policy_kl s := kl (π s) (μ s).
  Definition mean_kl θ := mean (occupancy θ) policy_kl.
  Definition mean_log_reward θ := expectation θ (fun s a => ln (reward θ s a)).

  Definition value θ := expectation θ (reward θ) / r.
  Definition perturbed_value θ' := value θ'.
  Definition regularized_value θ τ := (expectation θ (reward θ) - τ * mean_kl θ) / r.

  (** * Theorem 3.1: the reward set *)
  Definition reward_only_value θ θ' := expectation θ (reward θ') / r.
  Definition reward_loss θ θ' s a := reward θ s a - reward θ' s a.
  Definition reward_constraint θ θ' τ := soft_max τ (joint θ μ) (on_pairs (reward_loss θ θ')).
  Definition in_reward_set θ θ' τ ε := reward_constraint θ θ' τ <= ε.
  Definition reward_bound θ τ ε := regularized_value θ τ - ε / r.
  Definition worst_reward θ τ ε s a := reward θ s a - τ * ln (π s a / μ s a) - ε.

  (** * Theorem 3.2 and Proposition 3.4: the global set *)
  Definition occupancy_cost θ θ' s a := ln (occupancy θ s / occupancy θ' s) - ln (reward θ' s a / reward θ s a).
  Definition global_cost_finite θ θ' :=
    positive_rewards θ /\ positive_rewards θ' /\ dominated (occupancy θ) (occupancy θ').
  Definition global_constraint θ θ' τ := soft_max τ (joint θ μ) (on_pairs (occupancy_cost θ θ')).
  Definition in_global_set θ θ' τ ε := global_cost_finite θ θ' /\ global_constraint θ θ' τ <= ε.
  Definition global_bound θ τ ε := exp (mean_log_reward θ - τ * mean_kl θ - ε) / r.
  Definition global_constraint_tau0 θ θ' := max_on (joint θ μ) (on_pairs (occupancy_cost θ θ')).
  Definition global_constraint_tauinf θ θ' := mean (joint θ μ) (on_pairs (occupancy_cost θ θ')).

  (** * Proposition B.1: the uniform set. A state that θ never visits adds no term. *)
  Definition visited_uniform θ :=
    on_pairs (fun s a => if Rlt_dec 0 (occupancy θ s) then 1 / (size State * size Action) else 0).
  Definition uniform_constraint θ θ' τ := soft_max τ (visited_uniform θ) (on_pairs (occupancy_cost θ θ')).
  Definition in_uniform_set θ θ' τ ε := global_cost_finite θ θ' /\ uniform_constraint θ θ' τ <= ε.
  Definition uniform_bound θ τ ε := exp (mean_log_reward θ - τ * (mean_kl θ + kl (occupancy θ) uniform) - ε) / r.

  (** * Theorem 3.6 and Proposition 3.8: the local set. θ' may add jumps, which Assumption 3.5 does not allow. *)
  Definition rate_divergence (q q' : State -> R) := Σ t, (q t * ln (q t / q' t) - q t + q' t).
  Definition entropy_rate θ θ' s a := rate_divergence (rate θ s a) (rate θ' s a).
  Definition entropy_rate_finite θ θ' s a := dominated (rate θ s a) (rate θ' s a).
  Definition policy_entropy_rate θ θ' s := rate_divergence (mixed (rate θ) s) (mixed (rate θ') s).
  Definition policy_entropy_rate_finite θ θ' s := dominated (mixed (rate θ) s) (mixed (rate θ') s).

  Definition perturbation_cost θ θ' s a := entropy_rate θ θ' s a - r * ln (reward θ' s a / reward θ s a).
  Definition local_cost_finite θ θ' := positive_rewards θ /\ positive_rewards θ' /\
    forall s a, 0 < occupancy θ s -> 0 < μ s a -> entropy_rate_finite θ θ' s a.
  Definition state_constraint θ θ' τ s := soft_max τ (μ s) (perturbation_cost θ θ' s).
  Definition local_constraint θ θ' τ := mean (occupancy θ) (state_constraint θ θ' τ).
  Definition in_local_set θ θ' τ ε := local_cost_finite θ θ' /\ local_constraint θ θ' τ <= ε.
  Definition local_bound θ τ ε := exp (mean_log_reward θ - (τ * mean_kl θ + ε) / r) / r.
  Definition local_constraint_tau0 θ θ' := mean (occupancy θ) (fun s => max_on (μ s) (perturbation_cost θ θ' s)).
  Definition local_constraint_tauinf θ θ' := mean (occupancy θ) (fun s => mean (μ s) (perturbation_cost θ θ' s)).

  (** Appendix E. Unvisited states count here. *)
  Definition state_max_constraint θ θ' τ := max_on (fun _ => 1) (state_constraint θ θ' τ).

  (** * Section 2: the optimal policy. V is `optimal_state_value`. *)
  Definition gain θ (V : State -> R) s a := reward θ s a + Σ t, rate θ s a t * (V t - V s).
  Definition solves_bellman θ τ V := forall s, r * V s = soft_max τ (μ s) (gain θ V s).
  Definition optimal_policy θ τ V s a := μ s a * exp ((gain θ V s a - r * V s) / τ).
  Definition optimal_value V := mean ρ V.

  (** * Example 3.7: N steps in discrete time, on the π-mixed chain *)
  Implicit Types (p : State -> State -> R) (N : nat).

  Fixpoint after_steps p (start : State -> R) (k : nat) t :=
    match k with O => start t | S k => Σ s, after_steps p start k s * p s t end.
  Definition is_exponential (M : State -> State -> R) p :=
    forall s t, infinite_sum (fun k => after_steps M (identity s) k t / INR (fact k)) (p s t).
  Definition is_step_kernel θ N p := is_exponential (fun s t => generator (rate θ) s t / INR N) p.

  (** sum_f_R0 f N is f 0 + … + f N. *)
  Definition path_total p N (cost : State -> R) := sum_f_R0 (fun k => mean (after_steps p ρ k) cost) N.
  Definition discrete_constraint p p' N := path_total p N (fun s => ln (Σ t, p s t / p' s t)).
  Definition discrete_cost_finite p p' N :=
    forall k s, (k <= N)%nat -> 0 < after_steps p ρ k s -> dominated (p s) (p' s).
  Definition in_discrete_set p p' N ε := discrete_cost_finite p p' N /\ discrete_constraint p p' N <= ε.
  Definition discrete_floor p N := path_total p N (fun s => 2 * ln (Σ t, sqrt (p s t))).

  (** * The sharp bounds, which are not in the paper *)
  Definition power (x y : R) := if Rlt_dec 0 x then exp (y * ln x) else 0.
  Definition holder_sum θ k s := Σ a, power (π s a * reward θ s a) (1 / (1 + k)) * power (μ s a) (k / (1 + k)).
  Definition sharp_global_bound θ τ ε := power (mean (occupancy θ) (holder_sum θ τ)) (1 + τ) * exp (- ε) / r.
  Definition local_bound_ceiling θ τ ε :=
    exp ((1 + τ / r) * mean (occupancy θ) (fun s => ln (holder_sum θ (τ / r) s)) - ε / r) / r.

  Definition worst_shape θ k s a := power (reward θ s a) (1 / (1 + k)) * power (μ s a / π s a) (k / (1 + k)).
  Definition worst_global_reward θ τ ε s a :=
    exp (- ε) * power (mean (occupancy θ) (holder_sum θ τ)) τ * worst_shape θ τ s a.
  Definition worst_local_reward θ τ ε s a :=
    r * local_bound_ceiling θ τ ε / holder_sum θ (τ / r) s * worst_shape θ (τ / r) s a.
End Quantities.
