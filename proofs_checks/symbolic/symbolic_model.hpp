#pragma once

#include "proofs_checks/symbolic/proof_size.hpp"
#include "proofs_checks/symbolic/setting.hpp"

namespace certmdp {

/// A case in which every number is a symbol, and every action is available in every state. The occupancies are
/// symbols too, tied to the rest by their balance equations. A table over pairs is numbered state by state.
class SymbolicModel : public Setting {
 public:
  using ByPair = std::function<Formula(std::size_t state, std::size_t action)>;

  /// What the statement needs of the rewards and the reference, as bits of `needs`.
  SymbolicModel(ProofSize size, unsigned needs) : states(size.states), actions(size.actions), needs_(needs) {}

  Formula r();
  Formula tau();
  Formula initial(std::size_t s);
  Formula occupancy(std::size_t s);
  Formula perturbed_occupancy(std::size_t s);
  Formula policy(std::size_t s, std::size_t a);
  Formula reference(std::size_t s, std::size_t a);
  Formula reward(std::size_t s, std::size_t a);
  Formula perturbed_reward(std::size_t s, std::size_t a);
  /// λ ≥ 0, and 0 for t = s.
  Formula rate(std::size_t s, std::size_t a, std::size_t t);
  /// k > 0 with λ̃ = kλ. That is Assumption 3.5, and lets a rate be 0. It is 1 for t = s.
  Formula rate_ratio(std::size_t s, std::size_t a, std::size_t t);
  Formula mixed_rate(std::size_t s, std::size_t t);
  Formula perturbed_mixed_rate(std::size_t s, std::size_t t);
  /// K > 0, by the equation λ̃^π − Kλ^π = 0.
  Defined mixed_ratio(std::size_t s, std::size_t t);

  /// g = d̃/d
  Formula gain(std::size_t s) { return perturbed_occupancy(s) / occupancy(s); }
  Formula policy_mean(std::size_t s, const ByPair& x);
  Formula expectation(const ByPair& x);
  Formula policy_kl(std::size_t s);
  Formula mean_kl();
  /// KL(d‖uniform)
  Formula occupancy_kl();
  Formula regularized_value();
  Formula entropy_rate(std::size_t s, std::size_t a);
  Formula policy_entropy_rate(std::size_t s);
  Formula perturbation_cost(std::size_t s, std::size_t a);
  Formula occupancy_cost(std::size_t s, std::size_t a);

  [[nodiscard]] std::vector<Formula> row(std::size_t s, const ByPair& x) const;
  [[nodiscard]] std::vector<Formula> table(const ByPair& x) const;
  /// dπ and dμ, over pairs.
  std::vector<Formula> joint_policy();
  std::vector<Formula> joint_reference();
  std::vector<Formula> policy_row(std::size_t s);
  std::vector<Formula> reference_row(std::size_t s);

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
  using Flow = std::function<Formula(std::size_t from, std::size_t to)>;

  Formula net_inflow(std::size_t t, const Flow& flow) const;
  Formula reward_symbol(const std::string& letter, std::size_t pair, Reading reading);

  unsigned needs_;
};

}  // namespace certmdp
