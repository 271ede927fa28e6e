#include "certmdp/core/theory/discrete_time.hpp"

namespace certmdp {

DiscreteTime::DiscreteTime(const Evaluation& evaluation, const Integer& steps)
    : evaluation_(evaluation),
      steps_(steps),
      step_(1 / Rational(steps), Precision{evaluation.precision().bits}),
      kernel_(transition_kernel(evaluation.dynamics().chain(), step_)) {}

bool DiscreteTime::is_unperturbed() const { return &evaluation_.dynamics() == &evaluation_.perturbed_dynamics(); }

const Kernel& DiscreteTime::perturbed() const {
  return perturbed_.get([&] { return transition_kernel(evaluation_.perturbed_dynamics().chain(), step_); });
}

Ball DiscreteTime::step_cost(std::size_t state) const {
  Ball total(0, Precision{step_.bits()});
  for (const std::size_t target : indices(kernel_.size())) {
    if (kernel_[state][target].is_zero()) {
      continue;
    }
    if (is_unperturbed()) {
      total += 1;
    } else if (perturbed()[state][target].is_zero()) {
      return Ball::infinity();
    } else {
      total += kernel_[state][target] / perturbed()[state][target];
    }
  }
  return log(total);
}

Ball DiscreteTime::step_divergence(std::size_t state) const {
  return is_unperturbed() ? Ball(0) : relative_entropy(kernel_[state], perturbed()[state]);
}

Ball DiscreteTime::path_total(const std::function<Ball(std::size_t state)>& cost) const {
  Balls costs(kernel_.size());
  for (const std::size_t state : indices(costs.size())) {
    if (evaluation_.dynamics().visits(state)) {
      costs[state] = cost(state);
    }
    if (costs[state].is_infinite()) {
      return costs[state];
    }
  }
  const Balls totals = power_sum(kernel_, std::move(costs), steps_ + 1);
  Ball total;
  for (const std::size_t state : indices(totals.size())) {
    total.add_product(evaluation_.baseline().initial()[state], totals[state]);
  }
  return total;
}

Ball DiscreteTime::constraint() const {
  return path_total([&](std::size_t state) { return step_cost(state); });
}

Ball DiscreteTime::floor() const {
  return path_total([&](std::size_t state) {
    // (Σ√p)² is 1 plus the cross terms, and those may be far below the rounding of 1.
    Ball roots;
    Ball cross_terms;
    for (const Ball& probability : kernel_[state]) {
      const Ball root = sqrt(probability);
      cross_terms.add_product(roots, root);
      roots += root;
    }
    return log1p(2 * cross_terms);
  });
}

}  // namespace certmdp
