#include "certmdp/core/solve/optimal_values.hpp"

#include <algorithm>

#include "certmdp/core/equations/elimination.hpp"
#include "certmdp/core/solve/certificate.hpp"
#include "certmdp/propose/elimination_order.hpp"
#include "certmdp/propose/policy_iteration.hpp"

namespace certmdp {
namespace {

/// The states from which a reward other than zero can be reached. The others' value is exactly zero.
std::vector<bool> earning_states(const Layout& layout, const Model& model) {
  std::vector<std::vector<std::uint32_t>> sources(layout.state_count());
  Balls earns(sources.size());
  for (const std::size_t state : indices(sources.size())) {
    for (const std::size_t pair : layout.pairs(state)) {
      for (const Jump& jump : model.jumps_of(pair)) {
        sources[jump.target].push_back(static_cast<std::uint32_t>(state));
      }
    }
    earns[state] = std::ranges::max(layout.row(model.rewards, state)) == NumberPool::kZero ? 0 : 1;
  }
  Chain backward;
  for (const auto& row : sources) {
    backward.targets.insert(backward.targets.end(), row.begin(), row.end());
    backward.first.push_back(backward.targets.size());
  }
  return reachable(backward, earns);
}

/// The value of the policy that is greedy for `guide`, if in exact arithmetic it solves the equation.
/// It does at τ = 0 once the guide is accurate, and at any τ when the actions tie.
std::optional<Balls> exact_solution(const Bellman& equation, const RowOperator& rows, const Balls& guide,
                                    Precision precision) {
  const Balls policy = rows.policy.empty() ? guess_best_actions(equation, rows, guide) : rows.policy;
  const Chain chain = rows.chain(equation, guide, policy);
  const auto plan = solves_exactly(chain, precision) ? cheap_plan(chain.pattern()) : std::nullopt;
  if (!plan) {
    return std::nullopt;
  }
  Balls rewards(guide.size());
  for (const std::size_t state : indices(rewards.size())) {
    for (const std::size_t pair : equation.layout().pairs(state)) {
      rewards[state].add_product(policy[pair], equation.numbers[equation.model.rewards[pair]]);
    }
  }
  Balls values = Elimination(chain.pattern(), plan->order, chain.rates, equation.discount_rate).solve_right(rewards);
  for (const std::size_t state : indices(values.size())) {
    if (!rows.residual(equation, rows.gains(equation, values, state), values, state).is_zero()) {
      return std::nullopt;
    }
  }
  return values;
}

Balls certified_solution(const Bellman& equation, const RowOperator& rows, long bits) {
  const std::vector<bool> earns = earning_states(equation.layout(), equation.model);
  Balls values = enclose_solution(equation, rows, guess_values(equation, rows, bits))
                     .value_or(Balls(earns.size(), Ball::unknown()));
  for (const std::size_t state : indices(values.size())) {
    if (!earns[state]) {
      values[state] = 0;
    }
  }
  return values;
}

}  // namespace

Balls solve_optimal_values(const Bellman& equation, Precision precision, const RowOperator& rows) {
  if (!precision.exact()) {
    return certified_solution(equation, rows, precision.bits);
  }
  const Precision plain{precision.bits};
  const Balls numbers = equation.problem.numbers->enclose_all(plain);
  Balls values = certified_solution(
      {equation.problem, equation.model, numbers, equation.discount_rate.at(plain), equation.tau.at(plain)}, rows,
      precision.bits);
  if (std::optional<Balls> exact = exact_solution(equation, rows, values, precision)) {
    return std::move(*exact);
  }
  for (Ball& value : values) {
    value = value.at(precision);
  }
  return values;
}

}  // namespace certmdp
