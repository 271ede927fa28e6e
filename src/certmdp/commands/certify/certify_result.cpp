#include "certmdp/commands/certify/certify_result.hpp"

#include <algorithm>

namespace certmdp {

bool CertifyResult::has_model_below_threshold() const {
  return std::ranges::count(policies, std::optional(Verdict::fails), &PolicyCertificate::at_least) > 0;
}

bool CertifyResult::is_open() const {
  return validity_open_near || std::ranges::any_of(policies, [](const PolicyCertificate& policy) {
           return policy.at_least ? *policy.at_least == Verdict::undecided : !policy.meets_gap;
         });
}

std::size_t CertifyResult::leading_policy() const {
  std::size_t leading = 0;
  for (const std::size_t index : indices(policies.size())) {
    if (greater(policies[index].worst_value.lower(), policies[leading].worst_value.lower()) == Verdict::holds) {
      leading = index;
    }
  }
  return leading;
}

}  // namespace certmdp
