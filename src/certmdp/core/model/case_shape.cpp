#include "certmdp/core/model/case_shape.hpp"

#include <algorithm>

#include "certmdp/support/invariant.hpp"

namespace certmdp {
namespace {

bool is_table_of(std::size_t count, const std::vector<NumberId>& table, const NumberPool& numbers) {
  return table.size() == count && std::ranges::all_of(table, [&](NumberId id) { return id < numbers.size(); });
}

void check_layout(const Layout& layout) {
  const std::vector<std::size_t>& first = layout.first_pair;
  invariant(first.size() > 1 && first.front() == 0 && first.back() == layout.pair_count(),
            "the states share out all the pairs");
  invariant(std::ranges::adjacent_find(first, std::greater_equal<>()) == first.end(), "every state has an action");
}

void check_jumps(std::span<const Jump> row, std::size_t state, std::size_t state_count, std::size_t number_count) {
  std::size_t least_target = 0;
  for (const Jump& jump : row) {
    invariant(jump.target >= least_target && jump.target < state_count, "a pair's targets are states, and rise");
    invariant(jump.target != state, "no jump is a loop");
    invariant(jump.rate != NumberPool::kZero && jump.rate < number_count, "every jump has a rate");
    least_target = std::size_t{jump.target} + 1;
  }
}

void check_action_table(const std::vector<NumberId>& table, const Case& problem, const MaySumToOne& may_sum_to_one) {
  const Layout& layout = *problem.layout;
  invariant(is_table_of(layout.pair_count(), table, *problem.numbers), "a policy has a probability for each pair");
  for (const std::size_t state : indices(layout.state_count())) {
    const std::span<const NumberId> row = layout.row(table, state);
    const bool is_checked = state > 0 && std::ranges::equal(row, layout.row(table, state - 1));
    invariant(is_checked || may_sum_to_one(row), "a policy sums to 1 in each state");
  }
}

}  // namespace

void check_model(const Model& model, const Layout& layout, const NumberPool& numbers) {
  const std::vector<std::size_t>& first = model.first_jump;
  invariant(first.size() == layout.pair_count() + 1 && first.front() == 0 && first.back() == model.jumps.size() &&
                std::ranges::is_sorted(first),
            "the pairs share out all the jumps");
  invariant(model.rewards.empty() || is_table_of(layout.pair_count(), model.rewards, numbers),
            "a model has a reward for each pair, or for none");
  for (const std::size_t state : indices(layout.state_count())) {
    for (const std::size_t pair : layout.pairs(state)) {
      check_jumps(model.jumps_of(pair), state, layout.state_count(), numbers.size());
    }
  }
}

void check_case(const Case& problem, const MaySumToOne& may_sum_to_one) {
  const Layout& layout = *problem.layout;
  check_layout(layout);
  check_model(*problem.baseline, layout, *problem.numbers);
  if (problem.perturbed != problem.baseline) {
    check_model(*problem.perturbed, layout, *problem.numbers);
  }
  invariant(!problem.discount_rate || *problem.discount_rate > 0, "the discount rate is positive");
  invariant(!problem.tau || *problem.tau >= 0, "the temperature is not negative");
  if (!problem.initial.empty()) {
    invariant(is_table_of(layout.state_count(), problem.initial, *problem.numbers),
              "the start has a probability for each state");
    invariant(may_sum_to_one(problem.initial), "the start sums to 1");
  }
  invariant(std::ranges::count(problem.reference, NumberPool::kZero) == 0, "the reference policy has no zero");
  check_action_table(problem.reference, problem, may_sum_to_one);
  if (problem.policy_kind == PolicyKind::table) {
    check_action_table(problem.policy, problem, may_sum_to_one);
  }
}

}  // namespace certmdp
