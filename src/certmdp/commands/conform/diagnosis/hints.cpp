#include "certmdp/commands/conform/diagnosis/hints.hpp"

#include <algorithm>

#include "certmdp/commands/conform/cases/suite.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

struct HintRule {
  std::string_view family;
  /// The quantities that its bug touches. It reaches those that are built from them too.
  std::string_view touches;
  /// How they then fail; nothing if in any way.
  std::optional<Grade::Kind> symptom;
};

/// A bug that also fails in other families comes before those families' own.
std::vector<HintRule> hint_rules() {
  constexpr auto kNotFinite = Grade::Kind::not_finite;
  constexpr auto kInaccurate = Grade::Kind::inaccurate;
  constexpr std::string_view kSoftMaxima =
      "reward_constraint global_constraint local_constraint uniform_constraint state_max_constraint "
      "optimal_state_value";
  constexpr std::string_view kSolved = "occupancy optimal_state_value";
  return {{"cold", kSoftMaxima, kNotFinite},
          {"frozen", kSoftMaxima, kNotFinite},
          {"zero-temperature", kSoftMaxima, kNotFinite},
          {"zero-log-zero", "policy_kl", kNotFinite},
          {"zero-rates", "entropy_rate", std::nullopt},
          {"lost-jump", "entropy_rate occupancy_cost", kNotFinite},
          {"absorbing", kSolved, kNotFinite},
          {"unreachable", "occupancy_cost uniform_bound", kNotFinite},
          {"zero-weight", kSoftMaxima, kNotFinite},
          {"unavailable-actions", "occupancy policy_kl entropy_rate optimal_state_value", kNotFinite},
          {"slow-discount", kSolved, kInaccurate},
          {"stiff", kSolved, kInaccurate},
          {"tiny-occupancy", "occupancy", kInaccurate},
          {"near-equal", "entropy_rate policy_kl", kInaccurate},
          {"huge-tau", kSoftMaxima, kInaccurate}};
}

bool bears_on(const HintRule& rule, const Quantity& quantity) {
  return std::ranges::any_of(split(rule.touches, ' '), [&](const std::string& name) {
    return name == quantity.name || follows_from(quantity, quantity_named(name));
  });
}

/// At least half of the family's cases have the symptom, and at most a fifth of the others fail at all.
bool gathers(const HintRule& rule, const Quantity& quantity, const Trials& trials) {
  constexpr long kFewestOthers = 10;
  const auto is_member = [&](const CaseOutcome* outcome) { return family_of(outcome->request.id) == rule.family; };
  const long failures = std::ranges::count_if(trials.failures, is_member);
  const long members = failures + std::ranges::count_if(trials.passes, is_member);
  const long with_symptom = std::ranges::count_if(trials.failures, [&](const CaseOutcome* outcome) {
    const Grade::Kind kind = outcome->wrong_grade(quantity)->kind;
    return is_member(outcome) && rule.symptom.value_or(kind) == kind;
  });
  const long other_failures = std::ssize(trials.failures) - failures;
  const long others = std::ssize(trials.failures) + std::ssize(trials.passes) - members;
  return with_symptom > 0 && 2 * with_symptom >= members && others >= kFewestOthers && 5 * other_failures <= others;
}

}  // namespace

std::optional<std::string> hinted_family(const Quantity& quantity, const Trials& trials) {
  for (const HintRule& rule : hint_rules()) {
    if (bears_on(rule, quantity) && gathers(rule, quantity, trials)) {
      return std::string(rule.family);
    }
  }
  return std::nullopt;
}

}  // namespace certmdp
