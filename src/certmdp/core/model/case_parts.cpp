#include "certmdp/core/model/case_parts.hpp"

namespace certmdp {

Case CaseParts::finish() {
  notices.insert(notices.end(), start_notices.begin(), start_notices.end());
  Case problem = std::move(rest);
  if (problem.reference.empty()) {
    problem.reference = uniform_policy(layout, numbers);
  }
  if (problem.policy_kind == PolicyKind::table && problem.policy.empty()) {
    if (layout.pair_count() == layout.state_count()) {
      problem.policy = problem.reference;
    } else {
      problem.policy_kind = PolicyKind::missing;
    }
  }
  const bool is_perturbed = perturbed && *perturbed != baseline;
  problem.layout = std::make_shared<const Layout>(std::move(layout));
  problem.numbers = std::make_shared<const NumberPool>(std::move(numbers));
  problem.baseline = std::make_shared<const Model>(std::move(baseline));
  problem.perturbed = is_perturbed ? std::make_shared<const Model>(std::move(*perturbed)) : problem.baseline;
  return problem;
}

}  // namespace certmdp
