#include "certmdp/core/theory/quantities.hpp"

#include <algorithm>

#include "certmdp/core/theory/constraint.hpp"
#include "certmdp/core/theory/discrete_time.hpp"
#include "certmdp/core/theory/sharp_bounds.hpp"
#include "certmdp/core/theory/values.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

using Compute = decltype(Quantity::compute);

Entries as_entries(const Ball& scalar) { return {scalar}; }
Entries as_entries(const Balls& table) { return {table.begin(), table.end()}; }
Entries as_entries(Entries entries) { return entries; }

/// Adapts a function of the evaluation, of that and τ, or of those and ε.
template <typename Function>
Compute from(Function function) {
  return [function](const Evaluation& evaluation, const Ball& tau, const Ball& epsilon) {
    if constexpr (std::is_invocable_v<Function, const Evaluation&>) {
      return as_entries(std::invoke(function, evaluation));
    } else if constexpr (std::is_invocable_v<Function, const Evaluation&, const Ball&>) {
      return as_entries(function(evaluation, tau));
    } else {
      return as_entries(function(evaluation, tau, epsilon));
    }
  };
}

Entries occupancy_cost(const Evaluation& evaluation) {
  Entries costs(evaluation.layout().pair_count());
  for (const std::size_t state : indices(evaluation.layout().state_count())) {
    for (const std::size_t pair : evaluation.dynamics().visits(state) ? evaluation.layout().pairs(state) : indices(0)) {
      costs[pair] = evaluation.occupancy_cost(state, pair);
    }
  }
  return costs;
}

std::vector<Quantity> make_table() {
  using namespace needs;
  using E = const Evaluation&;
  using Tau = const Ball&;
  constexpr Shape kScalar = Shape::scalar;
  constexpr Shape kByState = Shape::by_state;
  constexpr Shape kByPair = Shape::by_pair;
  constexpr unsigned kDiscrete = kPolicy | kInitial | kSteps | kFewStates;
  constexpr unsigned kLocalCost = kPositiveRewards | kDiscountRate;
  return {
      {"occupancy", kByState, kOccupancy, "", from([](E e) { return e.dynamics().occupancy(); })},
      {"perturbed_occupancy", kByState, kOccupancy, "", from([](E e) { return e.perturbed_dynamics().occupancy(); })},
      {"value", kScalar, kValue, "occupancy", from(value)},
      {"perturbed_value", kScalar, kValue, "perturbed_occupancy", from(perturbed_value)},
      {"reward_only_value", kScalar, kValue, "occupancy", from(reward_only_value)},
      {"policy_kl", kByState, kPolicy, "", from([](E e) { return e.baseline().policy_kl(); })},
      {"regularized_value", kScalar, kValue | kTau, "value policy_kl", from(regularized_value)},
      {"entropy_rate", kByPair, kNothing, "", from(&Evaluation::entropy_rate)},
      {"policy_entropy_rate", kByState, kPolicy, "", from(&Evaluation::policy_entropy_rate)},
      {"perturbation_cost", kByPair, kLocalCost, "entropy_rate", from(&Evaluation::perturbation_cost)},
      {"occupancy_cost", kByPair, kLogValue, "occupancy perturbed_occupancy", from(occupancy_cost)},
      {"reward_constraint", kScalar, kValue | kTau, "occupancy",
       from([](E e, Tau tau) { return reward_set(e).at(tau); })},
      {"reward_bound", kScalar, kValue | kTau | kEpsilon, "regularized_value", from(reward_bound)},
      {"global_constraint", kScalar, kLogValue | kTau, "occupancy_cost",
       from([](E e, Tau tau) { return global_set(e).at(tau); })},
      {"global_bound", kScalar, kLogValue | kTau | kEpsilon, "occupancy policy_kl", from(global_bound)},
      {"local_constraint", kScalar, kLogValue | kTau, "occupancy perturbation_cost",
       from([](E e, Tau tau) { return local_set(e).at(tau); })},
      {"local_bound", kScalar, kLogValue | kTau | kEpsilon, "occupancy policy_kl", from(local_bound)},
      {"uniform_constraint", kScalar, kLogValue | kTau | kUniformReference, "occupancy_cost",
       from([](E e, Tau tau) { return uniform_set(e).at(tau); })},
      {"uniform_bound", kScalar, kLogValue | kTau | kEpsilon | kUniformReference, "occupancy policy_kl",
       from(uniform_bound)},
      {"sharp_global_bound", kScalar, kLogValue | kTau | kEpsilon, "occupancy", from(sharp_global_bound)},
      {"local_bound_ceiling", kScalar, kLogValue | kTau | kEpsilon, "occupancy", from(local_bound_ceiling)},
      {"global_constraint_tau0", kScalar, kLogValue, "occupancy_cost",
       from([](E e) { return global_set(e).hard_limit(); })},
      {"global_constraint_tauinf", kScalar, kLogValue, "occupancy_cost",
       from([](E e) { return global_set(e).mean_limit(); })},
      {"local_constraint_tau0", kScalar, kLogValue, "occupancy perturbation_cost",
       from([](E e) { return local_set(e).hard_limit(); })},
      {"local_constraint_tauinf", kScalar, kLogValue, "occupancy perturbation_cost",
       from([](E e) { return local_set(e).mean_limit(); })},
      {"state_max_constraint", kScalar, kLocalCost | kTau, "perturbation_cost", from(state_max_constraint)},
      {"optimal_state_value", kByState, kOptimum, "", from([](E e) { return e.baseline().optimal_state_value(); })},
      {"optimal_policy", kByPair, kOptimum, "optimal_state_value",
       from([](E e) { return e.baseline().optimal_policy().probabilities; })},
      {"optimal_value", kScalar, kOptimum | kInitial, "optimal_state_value", from(optimal_value)},
      {"horizon_value", kScalar, kPolicy | kInitial | kRewards | kHorizon, "",
       from([](E e) { return horizon_value(e, e.enclose(e.problem().horizon.value())); })},
      {"discrete_constraint", kScalar, kDiscrete, "",
       from([](E e) { return DiscreteTime(e, e.problem().steps.value()).constraint(); })},
      {"discrete_floor", kScalar, kDiscrete, "",
       from([](E e) { return DiscreteTime(e, e.problem().steps.value()).floor(); })},
  };
}

}  // namespace

Entries Quantity::entries(const Evaluation& evaluation) const {
  return compute(evaluation, evaluation.problem().tau ? evaluation.tau() : Ball::unknown(), evaluation.epsilon());
}

const std::vector<Quantity>& quantities() {
  static const std::vector<Quantity> table = make_table();
  return table;
}

const Quantity& quantity_named(std::string_view name) {
  std::vector<std::string> known;
  for (const Quantity& quantity : quantities()) {
    if (quantity.name == name) {
      return quantity;
    }
    known.emplace_back(quantity.name);
  }
  refuse("there is no quantity \"{}\": {}", excerpt(name), suggestion(name, known));
}

std::vector<const Quantity*> select_quantities(const Case& problem, const std::vector<std::string>& names) {
  std::vector<const Quantity*> selected;
  selected.reserve(quantities().size());
  for (const std::string& name : names) {
    selected.push_back(&quantity_named(name));
  }
  for (const Quantity& quantity : quantities()) {
    if (names.empty() && !unmet_need(problem, quantity.needs & (needs::kHorizon | needs::kSteps))) {
      selected.push_back(&quantity);
    }
  }
  std::ranges::sort(selected);
  selected.erase(std::unique(selected.begin(), selected.end()), selected.end());
  return selected;
}

}  // namespace certmdp
