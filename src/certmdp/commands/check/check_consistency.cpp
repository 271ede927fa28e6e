#include "certmdp/commands/check/check_consistency.hpp"

#include <algorithm>

#include "certmdp/formats/results/contradictions.hpp"

namespace certmdp {
namespace {

using SavedGuarantee = std::optional<SavedInterval>;

bool any_is_above(std::initializer_list<SavedGuarantee> guarantees, const SavedInterval& value) {
  return std::ranges::any_of(guarantees, [&](const SavedGuarantee& each) { return each && is_above(*each, value); });
}

SavedGuarantee offered_value(const std::optional<SetResult::Offer>& offer) {
  return offer ? SavedGuarantee(offer->unshifted_guaranteed_value) : std::nullopt;
}

bool guarantees_too_much(const SetResult& set) {
  const SetResult::Sharp sharp = set.sharp.value_or(SetResult::Sharp{});
  return any_is_above({set.guaranteed_value, set.bound_at_least_epsilon}, set.true_value) ||
         any_is_above(
             {set.unshifted_guaranteed_value, set.unshifted_bound_at_least_epsilon, offered_value(set.rounded_epsilon),
              sharp.unshifted_guaranteed_value, offered_value(sharp.rounded_epsilon)},
             set.unshifted_true_value);
}

bool contradicts_membership(const SetResult& set, const Ball& epsilon) {
  if (set.inside == Verdict::holds) {
    return is_above(set.constraint.lower(), epsilon);
  }
  return set.guaranteed_value || set.unshifted_guaranteed_value ||
         (set.sharp && set.sharp->unshifted_guaranteed_value) ||
         (set.inside == Verdict::fails && at_least(epsilon, set.constraint.upper()) == Verdict::holds);
}

void require_consistent_set(const JsonSlot& json, const RobustSet& theorem, const SetResult& set,
                            const CheckResult& result) {
  if (contradicts_membership(set, saved_number(result.head.model.epsilon.value_or("0")))) {
    reject_as_inconsistent(json.member("membership"), "the set's constraint, its guarantee and ε say otherwise");
  }
  const auto bounded =
      theorem.covers_rates ? &CheckResult::Values::perturbed_value : &CheckResult::Values::reward_only_value;
  const CheckResult::Values& unshifted = result.unshifted_values.value();
  if (are_apart(set.true_value, result.values.value().*bounded) ||
      are_apart(set.unshifted_true_value, unshifted.*bounded)) {
    reject_as_inconsistent(json, "its true value is not that of the quantities");
  }
  if (set.applies == true && are_apart(set.unshifted_true_value, unshifted.perturbed_value)) {
    reject_as_inconsistent(json, "it applies, but is not about the perturbed model's value");
  }
  // A run that reports a broken theorem has such figures by right.
  if (result.has_claim(Outcome::fails)) {
    return;
  }
  if (guarantees_too_much(set)) {
    reject_as_inconsistent(json, "it guarantees more than the true value");
  }
  if (theorem.ceiling != nullptr && unshifted.local_bound_ceiling &&
      any_is_above({set.unshifted_guaranteed_value}, *unshifted.local_bound_ceiling)) {
    reject_as_inconsistent(json, "it guarantees more than its ceiling");
  }
}

}  // namespace

void require_consistent(const JsonSlot& json, const CheckResult& result) {
  for (const auto& [name, set] : result.sets) {
    require_consistent_set(json.member("sets").member(name), robust_set(name), set, result);
  }
}

}  // namespace certmdp
