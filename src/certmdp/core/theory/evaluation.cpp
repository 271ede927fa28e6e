#include "certmdp/core/theory/evaluation.hpp"

#include <algorithm>

#include "certmdp/core/model/case_shape.hpp"
#include "certmdp/core/theory/entropy_rates.hpp"
#include "certmdp/core/theory/pair_cache.hpp"
#include "certmdp/support/invariant.hpp"

namespace certmdp {
namespace {

template <typename Entry>
Balls tabulate(std::size_t count, Entry entry) {
  Balls table;
  table.reserve(count);
  for (const std::size_t index : indices(count)) {
    table.push_back(entry(index));
  }
  return table;
}

}  // namespace

Evaluation::Evaluation(const Case& problem, Precision precision)
    : problem_(std::make_shared<const Case>(problem)),
      baseline_(std::make_shared<const Baseline>(problem_, precision)) {}

Evaluation::Evaluation(std::shared_ptr<const Case> problem, std::shared_ptr<const Baseline> baseline)
    : problem_(std::move(problem)), baseline_(std::move(baseline)) {
  const Case& own = baseline_->problem();
  invariant(problem_->layout == own.layout && problem_->numbers->size() >= own.numbers->size() &&
                problem_->discount_rate == own.discount_rate && problem_->tau == own.tau &&
                problem_->policy_kind == own.policy_kind,
            "a shared baseline has the case's layout and settings");
  check_model(*problem_->perturbed, layout(), *problem_->numbers);
}

const Balls& Evaluation::numbers() const {
  if (problem_->numbers == baseline_->problem().numbers) {
    return baseline_->numbers();
  }
  return own_numbers_.get([&] { return problem_->numbers->enclose_all(precision(), baseline_->numbers()); });
}

bool Evaluation::same_mixed_rates(std::size_t state) const {
  const auto pairs = layout().pairs(state);
  return std::all_of(pairs.begin(), pairs.end(), [&](std::size_t pair) {
    return baseline_->possible_policy()[pair].is_zero() ||
           std::ranges::equal(problem_->baseline->jumps_of(pair), problem_->perturbed->jumps_of(pair));
  });
}

bool Evaluation::keeps_dynamics() const {
  return keeps_dynamics_.get([&] {
    const auto states = indices(layout().state_count());
    return std::all_of(states.begin(), states.end(), [&](std::size_t state) { return same_mixed_rates(state); });
  });
}

const Ball& Evaluation::once(Ball (*figure)(const Evaluation&)) const {
  const auto found = figures_.find(figure);
  return found != figures_.end() ? found->second : figures_.emplace(figure, figure(*this)).first->second;
}

const Dynamics& Evaluation::perturbed_dynamics() const {
  const auto& own = perturbed_dynamics_.get([&] {
    return keeps_dynamics() ? std::nullopt : std::optional(baseline_->dynamics_of(*problem_->perturbed, numbers()));
  });
  return own ? *own : dynamics();
}

Ball Evaluation::reward_loss(std::size_t pair) const {
  return problem_->baseline->rewards[pair] == problem_->perturbed->rewards[pair]
             ? Ball(0)
             : baseline_->reward(pair) - perturbed_reward(pair);
}

const Balls& Evaluation::log_reward_ratio() const {
  return log_reward_ratio_.get([&] {
    PairCache log_ratio([&](NumberId reward, NumberId perturbed) { return log(number(perturbed) / number(reward)); });
    return tabulate(layout().pair_count(), [&](std::size_t pair) {
      return log_ratio(problem_->baseline->rewards[pair], problem_->perturbed->rewards[pair]);
    });
  });
}

const Balls& Evaluation::entropy_rate() const {
  return entropy_rate_.get([&] { return entropy_rates(*problem_, numbers()); });
}

const Balls& Evaluation::policy_entropy_rate() const {
  return policy_entropy_rate_.get([&] {
    if (keeps_dynamics()) {
      return Balls(layout().state_count());
    }
    const Chain& chain = dynamics().chain();
    const Chain& perturbed = perturbed_dynamics().chain();
    return tabulate(layout().state_count(), [&](std::size_t state) {
      Ball total;
      if (!same_mixed_rates(state)) {
        for_each_target(chain, perturbed, state, [&](std::size_t, const Ball& rate, const Ball& perturbed_rate) {
          total += divergence(rate, perturbed_rate);
        });
      }
      return total;
    });
  });
}

const Balls& Evaluation::perturbation_cost() const {
  return perturbation_cost_.get([&] {
    const Ball rate = r();
    return tabulate(layout().pair_count(),
                    [&](std::size_t pair) { return entropy_rate()[pair] - rate * log_reward_ratio()[pair]; });
  });
}

const Balls& Evaluation::log_occupancy_ratio() const {
  return log_occupancy_ratio_.get([&] {
    return tabulate(layout().state_count(), [&](std::size_t state) {
      if (&dynamics() == &perturbed_dynamics() || !dynamics().visits(state)) {
        return Ball(0);
      }
      return perturbed_dynamics().visits(state)
                 ? log(dynamics().occupancy()[state] / perturbed_dynamics().occupancy()[state])
                 : Ball::infinity();
    });
  });
}

Ball Evaluation::occupancy_cost(std::size_t state, std::size_t pair) const {
  return log_occupancy_ratio()[state] - log_reward_ratio()[pair];
}

}  // namespace certmdp
