#include "proofs_checks/symbolic/symbolic_model.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "certmdp/core/theory/needs.hpp"

namespace certmdp {
namespace {

using Index = std::size_t;

std::string indexed(std::string_view letter, Index first, Index second = 0) {
  return fmt::format("{} {} {}", letter, first, second);
}

Ball rate_in(const Evaluation& evaluation, const Model& model, Index pair, Index target) {
  const std::span<const Jump> jumps = model.jumps_of(pair);
  const auto jump = std::ranges::find(jumps, target, &Jump::target);
  return jump == jumps.end() ? Ball(0) : evaluation.number(jump->rate);
}

/// Where there is no jump, any positive ratio will do.
Ball ratio_or_one(const Ball& perturbed, const Ball& rate) { return rate.is_zero() ? Ball(1) : perturbed / rate; }

}  // namespace

Symbolic SymbolicModel::r() { return symbol("r", Sign::positive, "r > 0", &Evaluation::r); }
Symbolic SymbolicModel::tau() { return symbol("τ", Sign::positive, "τ > 0", &Evaluation::tau); }

Symbolic SymbolicModel::initial(Index s) {
  return symbol(indexed("ρ", s), Sign::nonnegative, "ρ ≥ 0",
                [s](const Evaluation& e) { return e.baseline().initial()[s]; });
}

Symbolic SymbolicModel::occupancy(Index s) {
  return symbol(indexed("d", s), Sign::positive, "d > 0",
                [s](const Evaluation& e) { return e.dynamics().occupancy()[s]; });
}

Symbolic SymbolicModel::perturbed_occupancy(Index s) {
  return symbol(indexed("d̃", s), Sign::positive, "d̃ > 0",
                [s](const Evaluation& e) { return e.perturbed_dynamics().occupancy()[s]; });
}

Symbolic SymbolicModel::policy(Index s, Index a) {
  return symbol(indexed("π", s, a), Sign::positive, "π > 0",
                [pair = s * actions + a](const Evaluation& e) { return e.baseline().policy()[pair]; });
}

Symbolic SymbolicModel::reference(Index s, Index a) {
  if ((needs_ & needs::kUniformReference) != 0) {
    return Symbolic(1) / actions;
  }
  return symbol(indexed("μ", s, a), Sign::positive, "μ > 0",
                [pair = s * actions + a](const Evaluation& e) { return e.baseline().reference(pair); });
}

Symbolic SymbolicModel::reward_symbol(const std::string& letter, Index pair, Reading reading) {
  const bool is_positive = (needs_ & needs::kPositiveRewards) != 0;
  return symbol(indexed(letter, pair), is_positive ? Sign::positive : Sign::any,
                letter + (is_positive ? " > 0" : " of any sign"), std::move(reading));
}

Symbolic SymbolicModel::reward(Index s, Index a) {
  const Index pair = s * actions + a;
  return reward_symbol("R", pair, [pair](const Evaluation& e) { return e.baseline().reward(pair); });
}

Symbolic SymbolicModel::perturbed_reward(Index s, Index a) {
  const Index pair = s * actions + a;
  return reward_symbol("R̃", pair, [pair](const Evaluation& e) { return e.perturbed_reward(pair); });
}

Symbolic SymbolicModel::rate(Index s, Index a, Index t) {
  const Index pair = s * actions + a;
  return s == t ? Symbolic(0)
                : symbol(indexed("λ", pair, t), Sign::nonnegative, "λ ≥ 0",
                         [pair, t](const Evaluation& e) { return rate_in(e, *e.problem().baseline, pair, t); });
}

Symbolic SymbolicModel::rate_ratio(Index s, Index a, Index t) {
  const Index pair = s * actions + a;
  const auto reading = [pair, t](const Evaluation& e) {
    return ratio_or_one(rate_in(e, *e.problem().perturbed, pair, t), rate_in(e, *e.problem().baseline, pair, t));
  };
  return s == t ? Symbolic(1)
                : symbol(indexed("k", pair, t), Sign::positive, "λ̃ = kλ with k > 0 (Assumption 3.5)", reading);
}

Symbolic SymbolicModel::mixed_rate(Index s, Index t) {
  return policy_mean(s, [&](Index, Index a) { return rate(s, a, t); });
}

Symbolic SymbolicModel::perturbed_mixed_rate(Index s, Index t) {
  return policy_mean(s, [&](Index, Index a) { return rate(s, a, t) * rate_ratio(s, a, t); });
}

Defined SymbolicModel::mixed_ratio(Index s, Index t) {
  if (s == t) {
    return {1, {}};
  }
  const Symbolic ratio = symbol(indexed("K", s, t), Sign::positive, "K > 0", [s, t](const Evaluation& e) {
    return ratio_or_one(e.perturbed_dynamics().chain().rate(s, t), e.dynamics().chain().rate(s, t));
  });
  return {ratio, assume(indexed("K", s, t), "K is the ratio of the π-mixed rates",
                        [&] { return perturbed_mixed_rate(s, t) - ratio * mixed_rate(s, t); })};
}

Symbolic SymbolicModel::policy_mean(Index s, const ByPair& x) {
  return sum_over(actions, [&](Index a) { return policy(s, a) * x(s, a); });
}

Symbolic SymbolicModel::expectation(const ByPair& x) {
  return sum_over(states, [&](Index s) { return occupancy(s) * policy_mean(s, x); });
}

Symbolic SymbolicModel::policy_kl(Index s) {
  return policy_mean(s, [&](Index, Index a) { return log(policy(s, a) / reference(s, a)); });
}

Symbolic SymbolicModel::mean_kl() {
  return sum_over(states, [&](Index s) { return occupancy(s) * policy_kl(s); });
}

Symbolic SymbolicModel::occupancy_kl() {
  return sum_over(states, [&](Index s) { return occupancy(s) * log(occupancy(s) * states); });
}

Symbolic SymbolicModel::regularized_value() {
  return (expectation([&](Index s, Index a) { return reward(s, a); }) - tau() * mean_kl()) / r();
}

Symbolic SymbolicModel::entropy_rate(Index s, Index a) {
  return sum_over(states, [&](Index t) { return rate(s, a, t) * h(rate_ratio(s, a, t)); });
}

Symbolic SymbolicModel::policy_entropy_rate(Index s) {
  return sum_over(states, [&](Index t) { return mixed_rate(s, t) * h(mixed_ratio(s, t).symbol); });
}

Symbolic SymbolicModel::perturbation_cost(Index s, Index a) {
  return entropy_rate(s, a) - r() * log(perturbed_reward(s, a) / reward(s, a));
}

Symbolic SymbolicModel::occupancy_cost(Index s, Index a) {
  return log(occupancy(s) / perturbed_occupancy(s)) - log(perturbed_reward(s, a) / reward(s, a));
}

std::vector<Symbolic> SymbolicModel::row(Index s, const ByPair& x) const {
  std::vector<Symbolic> entries;
  for (const Index a : indices(actions)) {
    entries.push_back(x(s, a));
  }
  return entries;
}

std::vector<Symbolic> SymbolicModel::table(const ByPair& x) const {
  std::vector<Symbolic> entries;
  for (const Index pair : indices(states * actions)) {
    entries.push_back(x(pair / actions, pair % actions));
  }
  return entries;
}

std::vector<Symbolic> SymbolicModel::joint_policy() {
  return table([&](Index s, Index a) { return occupancy(s) * policy(s, a); });
}

std::vector<Symbolic> SymbolicModel::joint_reference() {
  return table([&](Index s, Index a) { return occupancy(s) * reference(s, a); });
}

std::vector<Symbolic> SymbolicModel::policy_row(Index s) {
  return row(s, [&](Index, Index a) { return policy(s, a); });
}

std::vector<Symbolic> SymbolicModel::reference_row(Index s) {
  return row(s, [&](Index, Index a) { return reference(s, a); });
}

Symbolic SymbolicModel::net_inflow(Index t, const Flow& flow) const {
  return sum_over(states, [&](Index s) { return flow(s, t) - flow(t, s); });
}

Certificate SymbolicModel::balance(Index t) {
  return assume(indexed("balance", t), "d solves d(rI − Q^π) = rρ", [&] {
    return r() * (initial(t) - occupancy(t)) +
           net_inflow(t, [&](Index from, Index to) { return occupancy(from) * mixed_rate(from, to); });
  });
}

Certificate SymbolicModel::perturbed_balance(Index t) {
  return assume(indexed("perturbed balance", t), "d̃ solves d̃(rI − Q̃^π) = rρ", [&] {
    return r() * (initial(t) - perturbed_occupancy(t)) + net_inflow(t, [&](Index from, Index to) {
             return perturbed_occupancy(from) * perturbed_mixed_rate(from, to);
           });
  });
}

Certificate SymbolicModel::policy_total(Index s) {
  return assume(indexed("π", s), "Σ π = 1", [&] { return GiNaC::add(policy_row(s)) - 1; });
}

Certificate SymbolicModel::reference_total(Index s) {
  return assume(indexed("μ", s), "Σ μ = 1", [&] { return GiNaC::add(reference_row(s)) - 1; });
}

Certificate SymbolicModel::occupancy_total() {
  // The flows cancel in the sum of the balance equations, which leaves r(Σ ρ − Σ d).
  const Certificate initial_total =
      assume("ρ", "Σ ρ = 1", [&] { return sum_over(states, [&](Index s) { return initial(s); }) - 1; });
  return initial_total + (-1 / r()) * sum_over(states, [&](Index t) { return balance(t); });
}

Certificate SymbolicModel::joint_policy_total() {
  return occupancy_total() + sum_over(states, [&](Index s) { return occupancy(s) * policy_total(s); });
}

Certificate SymbolicModel::joint_reference_total() {
  return occupancy_total() + sum_over(states, [&](Index s) { return occupancy(s) * reference_total(s); });
}

}  // namespace certmdp
