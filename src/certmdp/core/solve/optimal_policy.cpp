#include "certmdp/core/solve/optimal_policy.hpp"

#include <algorithm>

#include "certmdp/core/numeric/verdict.hpp"
#include "certmdp/core/solve/tied_actions.hpp"
#include "certmdp/support/invariant.hpp"
#include "certmdp/support/lazy.hpp"

namespace certmdp {
namespace {

/// By pair, the actions that are not certainly worse than another.
std::vector<bool> find_contenders(const Bellman& equation, const Balls& values) {
  std::vector<bool> contends;
  for (const std::size_t state : indices(values.size())) {
    const Balls gains = equation.gains(values, state).values;
    const Ball top = maximum(gains);
    for (const Ball& gain : gains) {
      contends.push_back(at_least(gain, top) != Verdict::fails);
    }
  }
  return contends;
}

OptimalPolicy greedy_policy(const Bellman& equation, const Balls& values) {
  const Layout& layout = equation.layout();
  const std::vector<bool> contends = find_contenders(equation, values);
  const Lazy<std::vector<std::uint32_t>> lazy_kinds;
  const auto kind = [&](std::size_t pair) {
    return lazy_kinds.get([&] { return symmetric_kinds(equation, values, contends); })[pair];
  };
  OptimalPolicy policy{Balls(layout.pair_count()), {}};
  for (const std::size_t state : indices(layout.state_count())) {
    std::vector<std::size_t> best;
    for (const std::size_t pair : layout.pairs(state)) {
      if (contends[pair]) {
        best.push_back(pair);
      }
    }
    invariant(!best.empty(), "some action may be the best");
    if (best.size() == 1) {
      policy.probabilities[best.front()] = 1;
      continue;
    }
    const Weighted gains = equation.gains(values, state);
    const std::size_t first = layout.first_pair[state];
    const bool all_tie = std::ranges::all_of(best, [&](std::size_t pair) {
      return equation.same_action(pair, best.front()) ||
             equal(gains.values[pair - first], gains.values[best.front() - first]) == Verdict::holds ||
             kind(pair) == kind(best.front());
    });
    Ball total;
    for (const std::size_t pair : best) {
      total += gains.weights[pair - first];
    }
    for (const std::size_t pair : best) {
      policy.probabilities[pair] = all_tie ? gains.weights[pair - first] / total : hull(0, 1);
    }
    if (!all_tie) {
      policy.open_states.push_back(state);
    }
  }
  return policy;
}

}  // namespace

OptimalPolicy solve_optimal_policy(const Bellman& equation, const Balls& values) {
  if (equation.tau.is_zero()) {
    return greedy_policy(equation, values);
  }
  OptimalPolicy policy;
  for (const std::size_t state : indices(values.size())) {
    const Weighted gains = equation.gains(values, state);
    for (const Ball& share : equation.has_choice(state) ? tilted(gains, equation.tau) : gains.weights) {
      policy.probabilities.push_back(share.is_finite() ? share : hull(0, 1));
    }
  }
  return policy;
}

}  // namespace certmdp
