#include "certmdp/propose/policy_solver.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "certmdp/support/progress.hpp"

namespace certmdp {

PolicySolver::PolicySolver(const FloatModel& model, double discount_rate)
    : model_(model), discount_rate_(discount_rate), leaks_(model.state_count(), discount_rate) {
  std::vector<std::uint32_t> row;
  for (const std::size_t state : indices(model.state_count())) {
    const auto start_of = [&](std::size_t own) {
      return model.targets.data() + model.first_jump[model.first_pair[own]];
    };
    row.assign(start_of(state), start_of(state + 1));
    std::ranges::sort(row);
    std::ranges::unique_copy(row, std::back_inserter(targets_));
    first_.push_back(targets_.size());
  }
  // Even a quick iteration passes over the jumps about this often.
  constexpr double kPasses = 50;
  if (std::optional<EliminationPlan> plan = natural_plan(all_jumps(), kPasses)) {
    factors_.emplace(all_jumps(), std::move(plan->order));
  }
}

Eigen::VectorXd PolicySolver::solve(const std::vector<double>& policy, const Eigen::VectorXd& b, double tolerance) {
  constexpr double kFirstIterations = 60;
  constexpr double kProductsPerIterationAndJump = 4;
  if (factors_) {
    return eliminated(policy, b);
  }
  const FloatModel::Generator system = discounted_generator(all_jumps(), rates_under(policy), leaks_);
  if (!has_sought_plan_) {
    if (std::optional<Eigen::VectorXd> v = values_within(system, b, tolerance, kFirstIterations)) {
      return std::move(*v);
    }
    has_sought_plan_ = true;
    plan_ = feasible_plan(all_jumps());
  }
  if (!plan_) {
    return propose_values(system, b, tolerance);
  }
  const double worth = plan_->products / (kProductsPerIterationAndJump * static_cast<double>(system.nonZeros()));
  if (auto v = worth > kFirstIterations ? values_within(system, b, tolerance, worth) : std::nullopt) {
    return std::move(*v);
  }
  factors_.emplace(all_jumps(), std::move(plan_->order));
  return eliminated(policy, b);
}

std::vector<double> PolicySolver::rates_under(const std::vector<double>& policy) const {
  std::vector<double> rates(targets_.size());
  std::vector<std::size_t> edge_to(model_.state_count());
  for (const std::size_t state : indices(edge_to.size())) {
    for (const std::size_t edge : all_jumps().edges(state)) {
      edge_to[targets_[edge]] = edge;
    }
    for (const std::size_t pair : model_.pairs(state)) {
      for (const std::size_t jump : model_.jumps(pair)) {
        rates[edge_to[model_.targets[jump]]] += policy[pair] * model_.rates[jump];
      }
    }
  }
  return rates;
}

Eigen::VectorXd PolicySolver::eliminated(const std::vector<double>& policy, const Eigen::VectorXd& b) {
  // Factors of a policy this near still give six more digits in each step.
  const auto is_near = [](double share, double other) { return std::abs(share - other) <= 1e-6 * share + 1e-30; };
  if (!std::ranges::equal(policy, factored_policy_, is_near)) {
    factors_->factor(rates_under(policy), leaks_);
    factored_policy_ = policy;
  }
  const std::vector<double> v = factors_->solve_right({b.begin(), b.end()});
  return Eigen::Map<const Eigen::VectorXd>(v.data(), b.size());
}

Eigen::VectorXd PolicySolver::optimal_values(double tau) {
  constexpr double kSettled = 1e-12;
  constexpr double kTolerance = 1e-7;
  constexpr int kMostFalls = 3;
  // A better action can travel as slowly as one state in each round.
  const std::size_t most_rounds = 100 + model_.state_count();
  Eigen::VectorXd values = Eigen::VectorXd::Zero(static_cast<Eigen::Index>(model_.state_count()));
  int falls = 0;
  for (std::size_t round = 0; round < most_rounds && falls < kMostFalls && values.allFinite(); ++round) {
    show_progress("optimal policy: round", round + 1);
    const FloatModel::Improvement next = model_.improve(values, discount_rate_, tau);
    const Eigen::VectorXd step = solve(next.policy, next.residual, kTolerance);
    values += step;
    if (step.lpNorm<Eigen::Infinity>() <= kSettled * values.lpNorm<Eigen::Infinity>()) {
      break;
    }
    // After the first round no value falls, so a step that falls a tenth as far as it rises is mostly rounding.
    falls += round > 0 && -10 * step.minCoeff() > step.maxCoeff() ? 1 : 0;
  }
  return values;
}

}  // namespace certmdp
