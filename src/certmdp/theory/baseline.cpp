#include "certmdp/theory/baseline.hpp"

#include "certmdp/solve/optimal_values.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {

Baseline::Baseline(std::shared_ptr<const Case> problem, Precision precision)
    : problem_(std::move(problem)), precision_(precision), numbers_(problem_->numbers->enclose_all(precision)) {}

Balls Baseline::looked_up(const std::vector<NumberId>& ids) const {
  Balls values;
  values.reserve(ids.size());
  for (const NumberId id : ids) {
    values.push_back(numbers_[id]);
  }
  return values;
}

const Balls& Baseline::initial() const {
  return initial_.get([&] { return looked_up(problem_->initial); });
}

const Balls& Baseline::policy() const {
  if (problem_->policy_kind == PolicyKind::table) {
    return policy_.get([&] { return looked_up(problem_->policy); });
  }
  if (!optimal_policy().support_is_known) {
    throw Undecided("two actions of the greedy policy could be neither separated nor shown to tie");
  }
  return optimal_policy().probabilities;
}

const Dynamics& Baseline::dynamics() const {
  return dynamics_.get([&] { return dynamics_of(*problem_->baseline, numbers_); });
}

Dynamics Baseline::dynamics_of(const Model& model, const Balls& numbers) const {
  return {mix(layout(), model, numbers, policy()), initial(),
          problem_->discount_rate ? std::optional(discount_rate()) : std::nullopt, precision_};
}

Ball Baseline::policy_mean(std::size_t state, const std::function<Ball(std::size_t pair)>& x) const {
  const Balls& probabilities = policy();
  Weighted terms;
  for (const std::size_t pair : layout().pairs(state)) {
    if (!probabilities[pair].is_zero()) {
      terms.add(probabilities[pair], x(pair));
    }
  }
  return mean(terms);
}

Ball Baseline::expectation(const std::function<Ball(std::size_t pair)>& x) const {
  return dynamics().average([&](std::size_t state) { return policy_mean(state, x); });
}

const Balls& Baseline::policy_kl() const {
  return policy_kl_.get([&] {
    Balls divergences;
    for (const std::size_t state : indices(layout().state_count())) {
      const bool is_reference =
          problem_->policy_kind == PolicyKind::table
              ? std::ranges::equal(layout().row(problem_->policy, state), layout().row(problem_->reference, state))
              : !bellman().has_choice(state);
      divergences.push_back(is_reference ? Ball(0) : policy_mean(state, [&](std::size_t pair) {
        return log(policy()[pair] / reference(pair));
      }));
    }
    return divergences;
  });
}

const Ball& Baseline::mean_kl() const {
  return mean_kl_.get([&] { return dynamics().average([&](std::size_t state) { return policy_kl()[state]; }); });
}

const Ball& Baseline::mean_reward() const {
  return mean_reward_.get([&] { return expectation([&](std::size_t pair) { return reward(pair); }); });
}

const Ball& Baseline::mean_log_reward() const {
  return mean_log_reward_.get([&] { return expectation([&](std::size_t pair) { return log(reward(pair)); }); });
}

const Balls& Baseline::optimal_state_value() const {
  return optimal_state_value_.get([&] { return solve_optimal_values(bellman(), precision_); });
}

const OptimalPolicy& Baseline::optimal_policy() const {
  return optimal_policy_.get([&] { return solve_optimal_policy(bellman(), optimal_state_value()); });
}

}  // namespace certmdp
