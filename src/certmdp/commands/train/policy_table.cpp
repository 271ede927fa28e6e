#include "certmdp/commands/train/policy_table.hpp"

#include <cmath>

#include "certmdp/core/model/distribution.hpp"
#include "certmdp/formats/json/json.hpp"

namespace certmdp {

std::vector<double> rounded_policy(const Layout& layout, std::vector<double> policy, bool stay_positive) {
  constexpr double kUnits = 1e12;
  for (const std::size_t state : indices(layout.state_count())) {
    std::size_t likeliest = layout.first_pair[state];
    double total = 0;
    for (const std::size_t pair : layout.pairs(state)) {
      total += policy[pair] = std::max(std::round(policy[pair] * kUnits), stay_positive ? 1.0 : 0.0);
      likeliest = policy[pair] > policy[likeliest] ? pair : likeliest;
    }
    policy[likeliest] += kUnits - total;
  }
  for (double& share : policy) {
    share /= kUnits;
  }
  return policy;
}

Case with_policy(Case problem, const std::vector<double>& policy) {
  auto numbers = std::make_shared<NumberPool>(*problem.numbers);
  problem.policy.clear();
  for (const std::size_t state : indices(problem.layout->state_count())) {
    std::vector<Rational> shares;
    for (const double share : problem.layout->row(policy, state)) {
      shares.push_back(parse_rational(to_line(share)));
    }
    normalize(shares);
    for (const Rational& share : shares) {
      problem.policy.push_back(numbers->constant(share));
    }
  }
  problem.policy_kind = PolicyKind::table;
  problem.numbers = std::move(numbers);
  return problem;
}

}  // namespace certmdp
