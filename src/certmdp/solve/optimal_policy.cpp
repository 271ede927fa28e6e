#include "certmdp/solve/optimal_policy.hpp"

#include "certmdp/numeric/verdict.hpp"

namespace certmdp {
namespace {

void append_greedy(const Bellman& equation, const Weighted& gains, std::size_t first_pair, OptimalPolicy& policy) {
  const Ball top = maximum(gains.values);
  std::vector<std::size_t> contenders;
  Ball total;
  bool all_tie = true;
  for (const std::size_t action : indices(gains.values.size())) {
    if (at_least(gains.values[action], top) != Verdict::fails) {
      contenders.push_back(action);
      total += gains.weights[action];
      all_tie = all_tie && (equation.same_action(first_pair + action, first_pair + contenders.front()) ||
                            equal(gains.values[action], gains.values[contenders.front()]) == Verdict::holds);
    }
  }
  policy.probabilities.resize(first_pair + gains.values.size());
  for (const std::size_t action : contenders) {
    const Ball share = contenders.size() == 1 ? Ball(1) : gains.weights[action] / total;
    policy.probabilities[first_pair + action] = all_tie ? share : hull(0, 1);
  }
  policy.support_is_known = policy.support_is_known && all_tie;
}

}  // namespace

OptimalPolicy solve_optimal_policy(const Bellman& equation, const Balls& values) {
  const Layout& layout = *equation.problem.layout;
  OptimalPolicy policy;
  for (const std::size_t state : indices(layout.state_count())) {
    const Weighted gains = equation.gains(values, state);
    if (equation.tau.is_zero()) {
      append_greedy(equation, gains, layout.first_pair[state], policy);
      continue;
    }
    for (const Ball& share : equation.has_choice(state) ? tilted(gains, equation.tau) : gains.weights) {
      policy.probabilities.push_back(share.is_finite() ? share : hull(0, 1));
    }
  }
  return policy;
}

}  // namespace certmdp
