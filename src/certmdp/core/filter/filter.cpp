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

template <typename Values>
Bounded Filter::average(const Values& by_state) const {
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
  work.numbers = pool_.in_lanes();
  chain.solve_occupancy(work.numbers, {true}, work.chain, work.occupancy);
  std::ranges::transform(work.occupancy, std::back_inserter(occupancy_), [](const Lanes& share) { return share[0]; });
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
  mixed_rewards(layout, *problem.baseline, policy).evaluate(work.numbers, work.rewards);
  baseline_.mean_reward = average(OneLane{work.rewards, 0});
  baseline_.mean_log_reward = average(log_rewards);
  baseline_.kl = average(divergences);
}

Constraints<Lanes> Filter::constraints_at(std::span<const Bounded> taus, std::size_t tau, Workspace& work) const {
  return vectorized([&] {
    const auto place = [&](std::size_t state) { return costs_.row_of(state) * taus.size() + tau; };
    Constraints<Lanes> found;
    for (const std::size_t state : visited_) {
      const Lanes& cost = work.costs.cost[place(state)];
      const Bounded share = occupancy_[state];
      found.local.fill([&](std::size_t lane) {
        return cost[lane].is_zero() ? found.local[lane] : found.local[lane] + share * cost[lane];
      });
    }
    found.state_max = work.costs.cost[place(0)];
    for (const std::size_t state : indices(occupancy_.size())) {
      const Lanes& cost = work.costs.cost[place(state)];
      found.state_max.fill([&](std::size_t lane) { return max_keeping_zero(found.state_max[lane], cost[lane]); });
    }
    // A soft maximum over pairs is the soft maximum over states of each state's own.
    SoftRow& rows = work.costs.rows;
    rows.assign(visited_.size(), [&](std::size_t index, std::size_t lane) {
      return work.log_ratios[index][lane] + work.costs.log_loss[place(visited_[index])][lane];
    });
    found.global = rows.soft_maximum(*weights_, taus[tau]);
    rows.assign(visited_.size(),
                [&](std::size_t index, std::size_t lane) { return work.costs.loss[place(visited_[index])][lane]; });
    found.reward = rows.soft_maximum(*weights_, taus[tau]);
    return found;
  });
}

void Filter::run(std::span<const Lanes> variables, std::size_t count, std::span<const Bounded> taus,
                 Workspace& work) const {
  if (work.numbers.empty()) {
    work.numbers = pool_.in_lanes();
  }
  work.has_figures = pool_.update(variables, work.numbers);
  std::ranges::fill(std::span(work.has_figures).subspan(count), false);
  costs_.evaluate(work.numbers, baseline_.r, taus, work.costs, work.has_figures);
  perturbed_chain_.solve_occupancy(work.numbers, work.has_figures, work.chain, work.occupancy);
  perturbed_rewards_.evaluate(work.numbers, work.rewards);
  work.log_ratios.resize(visited_.size());
  for (const std::size_t index : indices(visited_.size())) {
    const std::size_t state = visited_[index];
    work.log_ratios[index].fill([&](std::size_t lane) { return log(occupancy_[state] / work.occupancy[state][lane]); });
  }
  for (const std::size_t lane : indices(count)) {
    Bounded mean_reward;
    for (const std::size_t state : indices(work.rewards.size())) {
      mean_reward +=
          perturbed_chain_.visits(state) ? work.occupancy[state][lane] * work.rewards[state][lane] : Bounded{};
    }
    Figures<Bounded>& figures = work.figures[lane];
    figures.perturbed_value = mean_reward / baseline_.r;
    figures.reward_only_value = average(OneLane{work.rewards, lane}) / baseline_.r;
    figures.constraints.resize(taus.size());
  }
  for (const std::size_t tau : indices(taus.size())) {
    const Constraints<Lanes> found = constraints_at(taus, tau, work);
    for (const std::size_t lane : indices(count)) {
      work.figures[lane].constraints[tau] = {found.local[lane], found.global[lane], found.reward[lane],
                                             found.state_max[lane]};
    }
  }
}

}  // namespace certmdp
