#pragma once

#include "proofs_checks/symbolic/proof_size.hpp"
#include "proofs_checks/symbolic/setting.hpp"

namespace certmdp {

/// A case in which every number is a symbol, and every action is available in every state. The occupancies are
/// symbols too, tied to the rest by their balance equations. A table over pairs is numbered state by state.
class SymbolicModel : public Setting {
 public:
  using ByPair = std::function<Symbolic(std::size_t state, std::size_t action)>;

  /// What the statement needs of the rewards and the reference, as bits of `needs`.
  SymbolicModel(ProofSize size, unsigned needs) : states(size.states), actions(size.actions), needs_(needs) {}

  Symbolic r();
  Symbolic tau();
  Symbolic initial(std::size_t s);
  Symbolic occupancy(std::size_t s);
  Symbolic perturbed_occupancy(std::size_t s);
  Symbolic policy(std::size_t s, std::size_t a);
  Symbolic reference(std::size_t s, std::size_t a);
  Symbolic reward(std::size_t s, std::size_t a);
  Symbolic perturbed_reward(std::size_t s, std::size_t a);
  /// λ ≥ 0, and 0 for t = s.
  Symbolic rate(std::size_t s, std::size_t a, std::size_t t);
  /// k > 0 with λ̃ = kλ. That is Assumption 3.5, and lets a rate be 0. It is 1 for t = s.
  Symbolic rate_ratio(std::size_t s, std::size_t a, std::size_t t);
  Symbolic mixed_rate(std::size_t s, std::size_t t);
  Symbolic perturbed_mixed_rate(std::size_t s, std::size_t t);
  /// K > 0, by the equation λ̃^π − Kλ^π = 0.
  Defined mixed_ratio(std::size_t s, std::size_t t);

  /// g = d̃/d
  Symbolic gain(std::size_t s) { return perturbed_occupancy(s) / occupancy(s); }
  Symbolic policy_mean(std::size_t s, const ByPair& x);
  Symbolic expectation(const ByPair& x);
  Symbolic policy_kl(std::size_t s);
  Symbolic mean_kl();
  /// KL(d‖uniform)
  Symbolic occupancy_kl();
  Symbolic regularized_value();
  Symbolic entropy_rate(std::size_t s, std::size_t a);
  Symbolic policy_entropy_rate(std::size_t s);
  Symbolic perturbation_cost(std::size_t s, std::size_t a);
  Symbolic occupancy_cost(std::size_t s, std::size_t a);

  [[nodiscard]] std::vector<Symbolic> row(std::size_t s, const ByPair& x) const;
  [[nodiscard]] std::vector<Symbolic> table(const ByPair& x) const;
  /// dπ and dμ, over pairs.
  std::vector<Symbolic> joint_policy();
  std::vector<Symbolic> joint_reference();
  std::vector<Symbolic> policy_row(std::size_t s);
  std::vector<Symbolic> reference_row(std::size_t s);

  // Each of these stands for a formula that the hypotheses make 0.
  /// rρ(t) − r d(t) + inflow(t) − outflow(t)
  Certificate balance(std::size_t t);
  Certificate perturbed_balance(std::size_t t);
  /// Σ π(·|s) − 1, and so on.
  Certificate policy_total(std::size_t s);
  Certificate reference_total(std::size_t s);
  Certificate occupancy_total();
  Certificate joint_policy_total();
  Certificate joint_reference_total();

  const std::size_t states;
  const std::size_t actions;

 private:
  using Flow = std::function<Symbolic(std::size_t from, std::size_t to)>;

  Symbolic net_inflow(std::size_t t, const Flow& flow) const;
  Symbolic reward_symbol(const std::string& letter, std::size_t pair, Reading reading);

  unsigned needs_;
};

}  // namespace certmdp
