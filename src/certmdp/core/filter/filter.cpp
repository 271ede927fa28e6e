#include "certmdp/core/filter/filter.hpp"

#include "certmdp/core/model/case_shape.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {
namespace {

/// Σ π·reward in each state.
LinearForms mixed_rewards(const Layout& layout, const Model& model, const std::vector<Bounded>& policy) {
  LinearForms forms;
  std::vector<LinearForms::Term> terms;
  for (const std::size_t state : indices(layout.state_count())) {
    terms.clear();
    for (const std::size_t pair : layout.pairs(state)) {
      if (!policy[pair].is_zero()) {
        terms.emplace_back(model.rewards[pair], policy[pair]);
      }
    }
    forms.add(terms);
  }
  return forms;
}

bool loses_a_jump(const Case& problem) {
  bool is_lost = false;
  for (const std::size_t pair : indices(problem.layout->pair_count())) {
    for_each_target(
        problem.baseline->jumps_of(pair), problem.perturbed->jumps_of(pair),
        [&](std::size_t, NumberId, NumberId perturbed) { is_lost = is_lost || perturbed == NumberPool::kZero; });
  }
  return is_lost;
}

/// π log(π/μ), also for a probability below the range of doubles.
Bounded kl_term(Bounded probability, Bounded reference) {
  // p|log p| rises with a small p, and μ > 2^−900. So the term is under 1e-260·(599 + 624) in size.
  constexpr double kNegligibleProbability = 1e-260;
  constexpr double kNegligibleTerm = 1e-250;
  const bool is_negligible =
      std::abs(probability.middle) + probability.radius < kNegligibleProbability && reference.is_clear_of_zero();
  return is_negligible ? Bounded{0, kNegligibleTerm} : probability * log(probability / reference);
}

/// Unchanged states cost exactly 0, which the radius of a cheaper state must not blur.
Bounded max_keeping_zero(Bounded x, Bounded y) {
  const bool is_zero = (x.is_zero() && (-y).is_positive()) || (y.is_zero() && (-x).is_positive());
  return is_zero ? Bounded{} : max(x, y);
}

}  // namespace

std::unique_ptr<const Filter> Filter::make(const Case& problem) {
  BoundedPool pool(*problem.numbers);
  check_case(problem, [&](std::span<const NumberId> probabilities) {
    Bounded total;
    for (const NumberId id : probabilities) {
      total += pool.numbers()[id];
    }
    return may_be_one(total);
  });
  if (loses_a_jump(problem)) {
    return nullptr;
  }
  std::vector<Bounded> policy;
  std::ranges::transform(problem.policy, std::back_inserter(policy), [&](NumberId id) { return pool.numbers()[id]; });
  if (problem.policy_kind == PolicyKind::optimal) {
    try {
      const Baseline baseline(std::make_shared<const Case>(problem), Precision{});
      policy.clear();
      std::ranges::transform(baseline.policy(), std::back_inserter(policy), to_bounded);
    } catch (const Undecided&) {
      return nullptr;
    }
  }
  Balls initial;
  std::ranges::transform(problem.initial, std::back_inserter(initial),
                         [&](NumberId id) { return problem.numbers->rough(id); });
  return std::unique_ptr<const Filter>(new Filter(problem, std::move(pool), policy, initial));
}

Filter::Filter(const Case& problem, BoundedPool pool, const std::vector<Bounded>& policy, const Balls& initial)
    : pool_(std::move(pool)),
      perturbed_chain_(*problem.layout, *problem.perturbed, policy, initial,
                       Ball(problem.discount_rate.value(), Precision{})),
      costs_(problem, pool_.numbers()),
      perturbed_rewards_(mixed_rewards(*problem.layout, *problem.perturbed, policy)) {
  const Ball discount_rate(problem.discount_rate.value(), Precision{});
  baseline_.r = to_bounded(discount_rate);
  enclose_baseline(problem, policy, BoundedChain(*problem.layout, *problem.baseline, policy, initial, discount_rate));
}

Bounded Filter::average(const std::vector<Bounded>& by_state) const {
  Bounded total;
  for (const std::size_t state : visited_) {
    total += occupancy_[state] * by_state[state];
  }
  return total;
}

void Filter::enclose_baseline(const Case& problem, const std::vector<Bounded>& policy, const BoundedChain& chain) {
  const Layout& layout = *problem.layout;
  const std::vector<Bounded>& numbers = pool_.numbers();
  Workspace work;
  occupancy_ = chain.solve_occupancy(numbers, work.chain);
  std::vector<Bounded> weights;
  std::vector<Bounded> log_rewards(layout.state_count());
  std::vector<Bounded> divergences(layout.state_count());
  for (const std::size_t state : indices(layout.state_count())) {
    if (!chain.visits(state)) {
      continue;
    }
    visited_.push_back(state);
    weights.push_back(occupancy_[state]);
    for (const std::size_t pair : layout.pairs(state)) {
      log_rewards[state] += policy[pair] * log(numbers[problem.baseline->rewards[pair]]);
      if (problem.policy_kind == PolicyKind::optimal || problem.policy[pair] != problem.reference[pair]) {
        divergences[state] += kl_term(policy[pair], numbers[problem.reference[pair]]);
      }
    }
  }
  weights_.emplace(weights);
  mixed_rewards(layout, *problem.baseline, policy).evaluate(numbers, work.rewards);
  baseline_.mean_reward = average(work.rewards);
  baseline_.mean_log_reward = average(log_rewards);
  baseline_.kl = average(divergences);
}

Constraints<Bounded> Filter::constraints_at(std::span<const Bounded> taus, std::size_t tau, Workspace& work) const {
  const auto costs = [&](std::size_t state) { return work.costs.maxima[costs_.row_of(state) * taus.size() + tau]; };
  Constraints<Bounded> found;
  for (const std::size_t state : visited_) {
    if (!costs(state).cost.is_zero()) {
      found.local += occupancy_[state] * costs(state).cost;
    }
  }
  found.state_max = costs(0).cost;
  for (const std::size_t state : indices(occupancy_.size())) {
    found.state_max = max_keeping_zero(found.state_max, costs(state).cost);
  }
  // A soft maximum over pairs is the soft maximum over states of each state's own.
  SoftRow& row = work.costs.row;
  row.assign(visited_.size(),
             [&](std::size_t index) { return work.log_ratios[index] + costs(visited_[index]).log_loss; });
  found.global = row.soft_maximum(*weights_, taus[tau]);
  row.assign(visited_.size(), [&](std::size_t index) { return costs(visited_[index]).loss; });
  found.reward = row.soft_maximum(*weights_, taus[tau]);
  return found;
}

std::optional<Figures<Bounded>> Filter::run(std::span<const Bounded> variables, std::span<const Bounded> taus,
                                            Workspace& work) const {
  if (work.numbers.empty()) {
    work.numbers = pool_.numbers();
  }
  if (!pool_.update(variables, work.numbers) || !costs_.evaluate(work.numbers, baseline_.r, taus, work.costs)) {
    return std::nullopt;
  }
  const std::vector<Bounded> occupancy = perturbed_chain_.solve_occupancy(work.numbers, work.chain);
  perturbed_rewards_.evaluate(work.numbers, work.rewards);
  work.log_ratios.clear();
  for (const std::size_t state : visited_) {
    work.log_ratios.push_back(log(occupancy_[state] / occupancy[state]));
  }
  Bounded mean_reward;
  for (const std::size_t state : indices(work.rewards.size())) {
    mean_reward += perturbed_chain_.visits(state) ? occupancy[state] * work.rewards[state] : Bounded{};
  }
  Figures<Bounded> figures{mean_reward / baseline_.r, average(work.rewards) / baseline_.r, {}};
  for (const std::size_t tau : indices(taus.size())) {
    figures.constraints.push_back(constraints_at(taus, tau, work));
  }
  return figures;
}

}  // namespace certmdp
