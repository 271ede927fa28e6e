#include "certmdp/commands/conform/diagnosis/discrete_solver.hpp"

#include <Eigen/LU>
#include <algorithm>
#include <cmath>

#include "certmdp/commands/conform/grading/error_estimate.hpp"

namespace certmdp {

DiscreteSolver::DiscreteSolver(const DoubleCase& solved, double clock_rate, ReferenceStyle style)
    : problem(&solved),
      clock(clock_rate),
      reward_factor(1 / (clock + solved.r)),
      discount(clock * reward_factor),
      temperature(solved.tau * reward_factor),
      penalty(temperature) {
  for (const std::size_t pair : indices(solved.layout.pair_count())) {
    const auto choices = static_cast<double>(solved.layout.pairs(solved.layout.state_of(pair)).size());
    const double plain = style == ReferenceStyle::in_rewards_of_a_mean ? 1 / choices : 1;
    weights.push_back(style == ReferenceStyle::as_weights ? solved.reference[pair] : plain);
    bonuses.push_back(
        style == ReferenceStyle::left_out ? 0 : temperature * std::log(solved.reference[pair] / weights[pair]));
  }
}

std::vector<double> DiscreteSolver::gains_at(const std::vector<double>& values) const {
  std::vector<double> gains = bonuses;
  for (const std::size_t pair : indices(gains.size())) {
    const double here = values[problem->layout.state_of(pair)];
    double drift = 0;
    for (const std::size_t target : indices(values.size())) {
      drift += problem->baseline.rates[pair][target] * (values[target] - here);
    }
    gains[pair] += reward_factor * problem->baseline.rewards[pair] + discount * (here + drift / clock);
  }
  return gains;
}

std::vector<double> DiscreteSolver::policy_at(const std::vector<double>& values) const {
  std::vector<double> policy = gains_at(values);
  for (const std::size_t state : indices(values.size())) {
    const double top = std::ranges::max(problem->layout.row(policy, state));
    double total = 0;
    for (const std::size_t pair : problem->layout.pairs(state)) {
      policy[pair] = weights[pair] * (policy[pair] == top ? 1 : std::exp((policy[pair] - top) / temperature));
      total += policy[pair];
    }
    for (const std::size_t pair : problem->layout.pairs(state)) {
      policy[pair] /= total;
    }
  }
  return policy;
}

std::vector<double> DiscreteSolver::sweep(const std::vector<double>& values) const {
  const std::vector<double> gains = gains_at(values);
  const std::vector<double> policy = policy_at(values);
  std::vector<double> next(values.size());
  for (const std::size_t pair : indices(gains.size())) {
    next[problem->layout.state_of(pair)] +=
        weighted(policy[pair], outer_factor * gains[pair] - weighted(penalty, std::log(policy[pair] / weights[pair])));
  }
  return next;
}

std::vector<double> DiscreteSolver::fixed_point() const {
  constexpr int kMostSteps = 60;
  const auto count = static_cast<Eigen::Index>(problem->layout.state_count());
  std::vector<double> values(problem->layout.state_count());
  for (int step = 0; step < kMostSteps && outer_factor * discount < 1; ++step) {
    const std::vector<double> policy = policy_at(values);
    Eigen::MatrixXd system = (1 - outer_factor * discount) * Eigen::MatrixXd::Identity(count, count);
    for (const std::size_t pair : indices(policy.size())) {
      const auto state = static_cast<Eigen::Index>(problem->layout.state_of(pair));
      const Eigen::Map<const Eigen::RowVectorXd> rates(problem->baseline.rates[pair].data(), count);
      const double share = outer_factor * discount * policy[pair] / clock;
      system.row(state) -= share * rates;
      system(state, state) += share * rates.sum();
    }
    const std::vector<double> next = sweep(values);
    Eigen::Map<Eigen::VectorXd> current(values.data(), count);
    const Eigen::VectorXd change = system.lu().solve(Eigen::Map<const Eigen::VectorXd>(next.data(), count) - current);
    current += change;
    if (change.norm() <= 1e-11 * current.norm()) {
      return values;
    }
  }
  std::ranges::fill(values, std::nan(""));
  return values;
}

std::vector<double> usual_clocks(const DoubleCase& problem) {
  const double fastest = fastest_exit(problem.baseline.rates);
  const double exit = fastest > 0 ? fastest : std::min(problem.r, 1.0);
  return {exit,        exit + 1,   std::max(exit, 1.0), 2 * exit,   1.01 * exit,
          1.05 * exit, 1.1 * exit, 1.2 * exit,          1.5 * exit, exit + problem.r};
}

}  // namespace certmdp
