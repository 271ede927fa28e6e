#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "certmdp/core/claims/finding.hpp"
#include "certmdp/core/theory/membership.hpp"
#include "certmdp/formats/results/result_head.hpp"
#include "certmdp/formats/results/saved_interval.hpp"

namespace certmdp {

/// Where the perturbed model stands in one robust set. A value includes the reward shift unless its name says not.
struct SetResult {
  struct LeastTauResult {
    LeastTau::Kind kind = LeastTau::Kind::undecided;
    /// For `some` and `every`: outside at the lower end, unless that is 0, and inside at the upper end.
    SavedInterval bracket;
  };
  struct Slack {
    SavedInterval jensen;
    SavedInterval path;
    SavedInterval tilt;
    SavedInterval total;
    /// For the local set: a part of the total that no bound can remove, since the set holds models that low. If it is
    /// not positive, no part is known to be.
    std::optional<SavedInterval> in_set;
  };
  /// The least ε as the report prints it, and what that very ε guarantees.
  struct Offer {
    std::string epsilon;
    SavedInterval unshifted_guaranteed_value;
    bool is_useless = false;
  };

  /// What `sharp_global_bound` guarantees in place of the paper's bound.
  struct Sharp {
    /// Empty unless the model is inside.
    std::optional<SavedInterval> unshifted_guaranteed_value;
    bool is_useless = false;
    std::optional<Offer> rounded_epsilon;
  };

  std::string source;
  Verdict inside = Verdict::undecided;
  /// Whether its guarantee is about the perturbed model's value. Release 1.0 did not record it.
  std::optional<bool> applies;
  /// Also the least ε that admits the model.
  SavedInterval constraint;
  SavedInterval constraint_tau0;
  SavedInterval constraint_tauinf;
  LeastTauResult least_tau;
  /// The value that the theorem bounds. For the reward set that is the value on the baseline's rates.
  SavedInterval true_value;
  SavedInterval unshifted_true_value;
  /// Empty unless the model is inside; the unshifted one also unless the set applies.
  std::optional<SavedInterval> guaranteed_value;
  std::optional<SavedInterval> unshifted_guaranteed_value;
  /// Whether the guaranteed value is certainly below what every policy earns.
  bool is_useless = false;
  /// Empty if the constraint is infinite; the unshifted one also unless the set applies.
  std::optional<SavedInterval> bound_at_least_epsilon;
  std::optional<SavedInterval> unshifted_bound_at_least_epsilon;
  std::optional<Offer> rounded_epsilon;
  std::optional<Sharp> sharp;
  std::optional<Slack> slack;
  /// The constraint against τ, for a plot.
  std::vector<std::pair<double, double>> curve;
};

struct ClaimResult {
  ClaimText text;
  Outcome outcome = Outcome::undecided;
  std::string detail;
  std::optional<std::string> slack;
  std::optional<long> overlap_digits;
};

struct CheckResult {
  struct Values {
    SavedInterval value;
    SavedInterval perturbed_value;
    SavedInterval reward_only_value;
    /// At the case's ε. Both are empty unless the rewards are positive.
    std::optional<SavedInterval> sharp_global_bound = std::nullopt;
    std::optional<SavedInterval> local_bound_ceiling = std::nullopt;
  };

  ModelHead head;
  long digits = 0;
  /// Both are empty if only claims were checked.
  std::optional<Values> values;
  std::optional<Values> unshifted_values;
  /// The perturbed model's least reward over r.
  std::optional<SavedInterval> unshifted_least_possible_value;
  /// Whether another τ would give another policy. Release 1.0 did not record it.
  std::optional<bool> policy_follows_tau;
  std::vector<Named<SetResult>> sets;
  /// The sets that were not tried, with the reason.
  std::vector<Named<std::string>> skipped;
  std::vector<ClaimResult> claims;

  [[nodiscard]] bool has_claim(Outcome outcome) const;
  /// Whether something is undecided, or nothing at all was checked.
  [[nodiscard]] bool is_open() const;
};

void map_json(const JsonSlot& json, CheckResult& result);

}  // namespace certmdp
