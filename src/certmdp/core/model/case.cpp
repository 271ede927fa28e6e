#include "certmdp/core/model/case.hpp"

namespace certmdp {

std::vector<NumberId> uniform_policy(const Layout& layout, NumberPool& numbers) {
  std::vector<NumberId> policy;
  policy.reserve(layout.pair_count());
  for (const std::size_t state : indices(layout.state_count())) {
    const std::size_t count = layout.pairs(state).size();
    const bool as_before = state > 0 && count == layout.pairs(state - 1).size();
    const NumberId share = as_before ? policy.back() : numbers.constant(Rational(1) / count);
    policy.insert(policy.end(), count, share);
  }
  return policy;
}

std::vector<NumberId> uniform_initial(const Layout& layout, NumberPool& numbers) {
  std::vector<NumberId> initial(layout.state_count(), numbers.constant(Rational(1) / layout.state_count()));
  return initial;
}

std::vector<NumberId> point_initial(const Layout& layout, std::size_t state) {
  std::vector<NumberId> initial(layout.state_count(), NumberPool::kZero);
  initial[state] = NumberPool::kOne;
  return initial;
}

bool keeps_rates(const Case& problem) {
  return problem.baseline->first_jump == problem.perturbed->first_jump &&
         problem.baseline->jumps == problem.perturbed->jumps;
}

Case without_perturbation(Case problem) {
  problem.perturbed = problem.baseline;
  return problem;
}

bool keeps_rewards(const Case& problem) { return problem.baseline->rewards == problem.perturbed->rewards; }

Case with_reward_shift(Case problem, const Rational& shift) {
  auto numbers = std::make_shared<NumberPool>(*problem.numbers);
  const NumberId added = numbers->constant(shift);
  const auto shifted = [&](const Model& original) {
    auto model = std::make_shared<Model>(original);
    model->add_to_rewards(added, *numbers);
    return model;
  };
  const bool unperturbed = problem.perturbed == problem.baseline;
  problem.baseline = shifted(*problem.baseline);
  problem.perturbed = unperturbed ? problem.baseline : shifted(*problem.perturbed);
  problem.numbers = numbers;
  problem.reward_shift += shift;
  return problem;
}

}  // namespace certmdp
