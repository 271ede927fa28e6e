#include "certmdp/core/theory/baseline.hpp"

#include <algorithm>

#include "certmdp/core/model/case_shape.hpp"
#include "certmdp/core/numeric/total_probability.hpp"
#include "certmdp/core/solve/optimal_values.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {
namespace {

constexpr const char* kOpenTie = "two actions of the greedy policy could be neither separated nor shown to tie";

std::vector<std::size_t> taken_pairs(const Layout& layout, const Balls& policy, std::size_t state) {
  std::vector<std::size_t> taken;
  for (const std::size_t pair : layout.pairs(state)) {
    if (!policy[pair].is_zero()) {
      taken.push_back(pair);
    }
  }
  return taken;
}

/// Contains the mean of the values under every distribution.
Ball any_mean(const Balls& values) {
  if (!std::ranges::all_of(values, &Ball::is_finite)) {
    return Ball::unknown();
  }
  return hull(minimum(values), maximum(values));
}

}  // namespace

Baseline::Baseline(std::shared_ptr<const Case> problem, Precision precision, Replacements replaced)
    : problem_(std::move(problem)),
      precision_(precision),
      replaced_(std::move(replaced)),
      numbers_(problem_->numbers->enclose_all(precision)) {
  check_case(*problem_, [&](std::span<const NumberId> probabilities) {
    TotalProbability total;
    for (const NumberId id : probabilities) {
      total.add(numbers_[id]);
    }
    return total.may_be_one();
  });
}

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

const Balls& Baseline::possible_policy() const {
  if (replaced_.policy) {
    return *replaced_.policy;
  }
  if (problem_->policy_kind == PolicyKind::table) {
    return policy_.get([&] { return looked_up(problem_->policy); });
  }
  return optimal_policy().probabilities;
}

std::span<const std::size_t> Baseline::open_states() const {
  if (problem_->policy_kind == PolicyKind::table || replaced_.policy) {
    return {};
  }
  return optimal_policy().open_states;
}

const Balls& Baseline::policy() const {
  if (has_open_tie()) {
    throw Undecided(kOpenTie);
  }
  return possible_policy();
}

const Dynamics& Baseline::dynamics() const {
  return dynamics_.get([&] { return dynamics_of(*problem_->baseline, numbers_); });
}

Dynamics Baseline::dynamics_of(const Model& model, const Balls& numbers) const {
  // A tie cannot change the path if its actions have the same jumps, or if its state is never visited.
  Balls shares = has_open_tie() ? possible_policy() : Balls();
  std::vector<std::size_t> forks;
  for (const std::size_t state : open_states()) {
    const std::vector<std::size_t> tied = taken_pairs(layout(), shares, state);
    const auto jumps_alike = [&](std::size_t pair) {
      return std::ranges::equal(model.jumps_of(pair), model.jumps_of(tied.front()));
    };
    if (!std::ranges::all_of(tied, jumps_alike)) {
      forks.push_back(state);
      continue;
    }
    for (const std::size_t pair : tied) {
      shares[pair] = pair == tied.front() ? 1 : 0;
    }
  }
  const bool is_table = problem_->policy_kind == PolicyKind::table && !replaced_.policy;
  const auto in_table = [&](std::size_t pair) -> const Ball& { return numbers_[problem_->policy[pair]]; };
  Dynamics dynamics(is_table ? mix_by(layout(), model, numbers, in_table)
                             : mix(layout(), model, numbers, has_open_tie() ? shares : policy()),
                    initial(), problem_->discount_rate ? discount_rate() : replaced_.discount_rate, precision_);
  if (!initial().empty() && std::ranges::any_of(forks, [&](std::size_t state) { return dynamics.visits(state); })) {
    throw Undecided(kOpenTie);
  }
  return dynamics;
}

Ball Baseline::policy_mean(std::size_t state, const std::function<Ball(std::size_t pair)>& x) const {
  const Balls& probabilities = possible_policy();
  Weighted terms;
  terms.reserve(layout().pairs(state).size());
  for (const std::size_t pair : layout().pairs(state)) {
    if (!probabilities[pair].is_zero()) {
      terms.add(probabilities[pair], x(pair));
    }
  }
  return std::ranges::binary_search(open_states(), state) ? any_mean(terms.values) : mean(terms);
}

Ball Baseline::expectation(const std::function<Ball(std::size_t pair)>& x) const {
  return dynamics().average([&](std::size_t state) { return policy_mean(state, x); });
}

bool Baseline::follows_reference(std::size_t state) const {
  if (replaced_.policy) {
    return layout().pairs(state).size() == 1;
  }
  if (problem_->policy_kind == PolicyKind::table) {
    return std::ranges::equal(layout().row(problem_->policy, state), layout().row(problem_->reference, state));
  }
  return !bellman().has_choice(state);
}

const Balls& Baseline::policy_kl() const {
  return policy_kl_.get([&] {
    Balls divergences;
    for (const std::size_t state : indices(layout().state_count())) {
      divergences.push_back(follows_reference(state) ? Ball(0) : policy_mean(state, [&](std::size_t pair) {
        return log(possible_policy()[pair] / reference(pair));
      }));
    }
    return divergences;
  });
}

const Ball& Baseline::mean_kl() const {
  return mean_kl_.get([&] { return dynamics().average([&](std::size_t state) { return policy_kl()[state]; }); });
}

const Ball& Baseline::mean_reward() const {
  return mean_reward_.get([&] {
    // However a tie falls, the greedy policy earns the optimal value.
    return has_open_tie() ? discount_rate() * optimal_value()
                          : expectation([&](std::size_t pair) { return reward(pair); });
  });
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

Ball Baseline::from_start(const Balls& values) const {
  Ball total;
  for (const std::size_t state : indices(layout().state_count())) {
    total.add_product(initial()[state], values[state]);
  }
  return total;
}

}  // namespace certmdp
