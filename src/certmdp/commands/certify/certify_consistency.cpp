#include "certmdp/commands/certify/certify_consistency.hpp"

#include <algorithm>

#include "certmdp/formats/results/contradictions.hpp"
#include "certmdp/support/indices.hpp"

namespace certmdp {
namespace {

/// Above by more than the rounding of a figure that was saved with 17 digits.
bool is_clearly_above(const Ball& one, const Ball& other) {
  const Ball rounding = min(abs(one), abs(other)) * Ball(power(10, -15), Precision{});
  return is_above(one, rounding.is_finite() ? other + rounding : other);
}

bool contradicts_threshold(const PolicyCertificate& policy, const std::optional<std::string>& threshold) {
  if (!policy.at_least || !threshold) {
    return policy.at_least.has_value() != threshold.has_value();
  }
  const Ball level = saved_number(*threshold);
  const Ball lo = policy.worst_value.lower();
  const Ball hi = policy.worst_value.upper();
  if (*policy.at_least == Verdict::undecided) {
    return is_clearly_above(lo, level) || is_clearly_above(level, hi);
  }
  return *policy.at_least == Verdict::holds ? is_clearly_above(level, lo) : is_clearly_above(hi, level);
}

bool is_outside_ranges(const SavedPoint& point, const CertifyResult& result) {
  return point.size() != result.ranges.size() || std::ranges::any_of(result.ranges, [&](const auto& range) {
           const std::string* value = find_named(point, range.name);
           return value == nullptr || is_above(saved_number(range.value.from), saved_number(*value)) ||
                  is_above(saved_number(*value), saved_number(range.value.to));
         });
}

bool box_has_baseline(const CertifyResult& result) {
  return result.perturbed.empty() && std::ranges::all_of(result.ranges, [](const auto& range) {
           const Ball baseline = saved_number(range.value.baseline);
           return is_clearly_above(baseline, saved_number(range.value.from)) &&
                  is_clearly_above(saved_number(range.value.to), baseline);
         });
}

void require_consistent_policy(const JsonSlot& json, const PolicyCertificate& policy, const CertifyResult& result) {
  if (is_above(policy.worst_value, result.best_possible)) {
    reject_as_inconsistent(json.member("worst_value"), "no policy can guarantee more than best_possible");
  }
  if (is_above(policy.worst_value, policy.value) && box_has_baseline(result)) {
    reject_as_inconsistent(json.member("worst_value"), "the baseline lies within the ranges, and has a lower value");
  }
  if (contradicts_threshold(policy, result.threshold)) {
    reject_as_inconsistent(json.member("at_least"), "worst_value and the threshold say otherwise");
  }
  if (policy.meets_gap && !policy.is_within_gap(parse_rational(result.gap))) {
    reject_as_inconsistent(json.member("meets_gap"), "the ends of worst_value are further apart than the gap");
  }
  if (is_outside_ranges(policy.worst_at, result)) {
    reject_as_inconsistent(json.member("worst_at"), "it is no point of the ranges");
  }
  for (const auto& [name, set] : policy.sets) {
    for (const std::optional<SavedInterval>& bound : {set.guaranteed_value, set.paper_bound}) {
      if (bound && is_above(*bound, policy.worst_value)) {
        reject_as_inconsistent(json.member("sets").member(name), "it guarantees more than the worst model has");
      }
    }
  }
}

}  // namespace

void require_consistent(const JsonSlot& json, const CertifyResult& result) {
  for (const std::size_t index : indices(result.policies.size())) {
    require_consistent_policy(json.member("policies").item(index), result.policies[index], result);
  }
  if (is_above(result.best_possible.lower(), result.policies[result.leading_policy()].worst_value.lower())) {
    reject_as_inconsistent(json.member("best_possible"), "no policy that was tried guarantees its lower end");
  }
  if (result.best_tau && result.best_tau != result.proven_best_tau()) {
    reject_as_inconsistent(json.member("best_tau"), "its worst_value is not above all the others");
  }
  if (result.entropy && result.entropy != result.proven_entropy_effect()) {
    reject_as_inconsistent(json.member("entropy"), "the worst values say otherwise");
  }
}

}  // namespace certmdp
