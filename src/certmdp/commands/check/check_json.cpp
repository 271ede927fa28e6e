#include "certmdp/commands/check/check_consistency.hpp"
#include "certmdp/commands/check/check_result.hpp"
#include "certmdp/formats/results/contradictions.hpp"
#include "certmdp/formats/results/verdict_json.hpp"

namespace certmdp {

static std::string_view least_tau_word(LeastTau::Kind kind) {
  switch (kind) {
    case LeastTau::Kind::every: return "every";
    case LeastTau::Kind::some: return "some";
    case LeastTau::Kind::none: return "none";
    default: return "undecided";
  }
}

static void map_json(const JsonSlot& json, SetResult::LeastTauResult& least) {
  using enum LeastTau::Kind;
  json.member("kind").word(least.kind, {every, some, none, undecided}, least_tau_word);
  if (least.kind == every || least.kind == some) {
    map_json(json, least.bracket);
  }
}

static void map_json(const JsonSlot& json, SetResult::Slack& slack) {
  json.field("jensen", slack.jensen);
  json.field("path", slack.path);
  json.field("tilt", slack.tilt);
  json.field("total", slack.total);
  json.omittable_field("in_set", slack.in_set);
}

static void map_json(const JsonSlot& json, SetResult::Offer& offer) {
  json.field("epsilon", offer.epsilon);
  json.field("unshifted_guaranteed_value", offer.unshifted_guaranteed_value);
  json.field("useless", offer.is_useless);
}

static void map_json(const JsonSlot& json, SetResult::Sharp& sharp) {
  json.field("unshifted_guaranteed_value", sharp.unshifted_guaranteed_value);
  json.field("useless", sharp.is_useless);
  json.field("rounded_epsilon", sharp.rounded_epsilon);
}

static void map_json(const JsonSlot& json, SetResult& set) {
  json.field("source", set.source);
  map_membership(json.member("membership"), set.inside);
  json.newer_field("applies", set.applies);
  json.field("constraint", set.constraint);
  json.derived_field("least_epsilon", set.constraint);
  json.field("least_tau", set.least_tau);
  json.field("guaranteed_value", set.guaranteed_value);
  json.field("bound_at_least_epsilon", set.bound_at_least_epsilon);
  json.field("true_value", set.true_value);
  json.newer_field("unshifted_guaranteed_value", set.unshifted_guaranteed_value);
  json.newer_field("unshifted_bound_at_least_epsilon", set.unshifted_bound_at_least_epsilon);
  json.newer_field("unshifted_true_value", set.unshifted_true_value);
  json.newer_field("useless", set.is_useless);
  json.newer_field("rounded_epsilon", set.rounded_epsilon);
  json.omittable_field("sharp", set.sharp);
  json.field("constraint_tau0", set.constraint_tau0);
  json.field("constraint_tauinf", set.constraint_tauinf);
  json.field("slack", set.slack);
  json.field("curve", set.curve);
}

static void map_json(const JsonSlot& json, ClaimResult& claim) {
  using enum Outcome;
  map_json(json, claim.text);
  const auto verdict = [&] { return std::string(claim.outcome < overlap_only ? "holds" : to_string(claim.outcome)); };
  std::string stated = verdict();
  json.field("verdict", stated);
  json.member("basis").word(claim.outcome,
                            {by_enclosure, exact_tie, by_slack_terms, overlap_only, undecided, fails, not_applicable},
                            to_string);
  if (stated != verdict()) {
    reject_as_inconsistent(json.member("verdict"), "its basis says otherwise");
  }
  json.field("detail", claim.detail);
  json.omittable_field("slack", claim.slack);
  json.omittable_field("overlap_digits", claim.overlap_digits);
}

static void map_json(const JsonSlot& json, CheckResult::Values& values) {
  json.field("value", values.value);
  json.field("perturbed_value", values.perturbed_value);
  json.field("reward_only_value", values.reward_only_value);
  json.omittable_field("sharp_global_bound", values.sharp_global_bound);
  json.omittable_field("local_bound_ceiling", values.local_bound_ceiling);
}

/// No values are an empty object.
static void map_values(const JsonSlot& json, std::optional<CheckResult::Values>& values) {
  if (!json.as_object().empty() || values) {
    map_json(json, values);
  }
}

/// Release 1.0 saved only the values with the shift. Its enclosures give the others, to fewer digits.
static void add_unshifted_values(const JsonSlot& json, CheckResult& result) {
  const ModelOutline& model = result.head.model;
  if (!model.discount_rate || parse_rational(*model.discount_rate) <= 0) {
    json.member("model").reject("a discount rate is needed here");
  }
  const Rational added = parse_rational(model.reward_shift.value_or("0")) / parse_rational(*model.discount_rate);
  const auto unshifted = [&](const SavedInterval& saved) {
    const Ball ball = saved.ball();
    return added == 0 ? saved : SavedInterval(ball - Ball(added, Precision{ball.bits()}), result.digits);
  };
  result.unshifted_values = {unshifted(result.values->value), unshifted(result.values->perturbed_value),
                             unshifted(result.values->reward_only_value)};
  for (auto& [name, set] : result.sets) {
    if (robust_set(name).covers_rates || !model.is_perturbed) {
      set.applies = true;
    }
    set.unshifted_true_value = unshifted(set.true_value);
    if (set.guaranteed_value) {
      set.unshifted_guaranteed_value = unshifted(*set.guaranteed_value);
    }
    if (set.bound_at_least_epsilon) {
      set.unshifted_bound_at_least_epsilon = unshifted(*set.bound_at_least_epsilon);
    }
  }
}

void map_json(const JsonSlot& json, CheckResult& result) {
  map_json(json, result.head);
  json.field("digits", result.digits);
  json.newer_field("policy_follows_tau", result.policy_follows_tau);
  map_values(json.member("quantities"), result.values);
  if (!json.is_read() || json.has("unshifted_quantities")) {
    map_values(json.member("unshifted_quantities"), result.unshifted_values);
  }
  json.newer_field("unshifted_least_possible_value", result.unshifted_least_possible_value);
  json.field("sets", result.sets);
  json.field("skipped", result.skipped);
  json.field("claims", result.claims);
  if (!result.sets.empty() && !result.values) {
    json.member("quantities").reject("the values are needed here");
  }
  if (result.values && !result.unshifted_values) {
    add_unshifted_values(json, result);
  }
  if (json.is_read()) {
    require_consistent(json, result);
  }
}

}  // namespace certmdp
