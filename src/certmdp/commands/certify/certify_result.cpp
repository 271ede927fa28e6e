#include "certmdp/commands/certify/certify_result.hpp"

#include <algorithm>

#include "certmdp/formats/results/contradictions.hpp"

namespace certmdp {
namespace {

bool beats_all(const PolicyCertificate& one, const std::vector<PolicyCertificate>& policies) {
  return std::ranges::all_of(policies, [&](const PolicyCertificate& other) {
    return &other == &one || is_above(one.worst_value, other.worst_value);
  });
}

}  // namespace

bool PolicyCertificate::is_within_gap(const Rational& gap) const {
  const Ball lo = worst_value.lower();
  const Ball hi = worst_value.upper();
  const Ball size = max(abs(value.ball()), min(abs(lo), abs(hi)));
  return lo.is_finite() && certmdp::at_least(Ball(gap, Precision{}) * size, hi - lo) == Verdict::holds;
}

bool CertifyResult::has_model_below_threshold() const {
  return std::ranges::count(policies, std::optional(Verdict::fails), &PolicyCertificate::at_least) > 0;
}

bool CertifyResult::is_open() const {
  return was_interrupted || validity_open_near || std::ranges::any_of(policies, [](const PolicyCertificate& policy) {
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

const PolicyCertificate& CertifyResult::coldest_policy() const {
  return *std::ranges::min_element(policies, {}, [](const auto& each) { return parse_rational(each.tau); });
}

std::optional<std::string> CertifyResult::proven_best_tau() const {
  const PolicyCertificate& leading = policies[leading_policy()];
  return beats_all(leading, policies) ? std::optional(leading.tau) : std::nullopt;
}

EntropyEffect CertifyResult::proven_entropy_effect() const {
  const PolicyCertificate& coldest = coldest_policy();
  if (std::ranges::any_of(policies,
                          [&](const auto& each) { return is_above(each.worst_value, coldest.worst_value); })) {
    return EntropyEffect::helps;
  }
  return beats_all(coldest, policies) ? EntropyEffect::does_not_help : EntropyEffect::undecided;
}

}  // namespace certmdp
