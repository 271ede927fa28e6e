#pragma once

#include <functional>
#include <optional>

#include "certmdp/commands/certify/box_models.hpp"
#include "certmdp/core/ranges/fixed_policy.hpp"

namespace certmdp {

/// Refuses a box that holds an invalid model, and names one. If it can show neither that nor the opposite, it gives a
/// point near the doubt.
std::optional<Point> require_valid_box(const BoxModels& models, const SearchBudget& budget);

struct WorstValueGoal {
  /// Relative to the larger of the least value and the baseline's.
  Rational gap;
  /// If given, the search ends once it is known whether a model falls below it.
  std::optional<Rational> threshold;
};

struct WorstValue {
  /// Without its τ, its replay command and its sets.
  PolicyCertificate certificate;
  Point point;
  bool was_cut_short = false;
};

/// `on_bound` gets the baseline's value and the lower bound so far, after each round.
WorstValue find_worst_value(const BoxModels& models, const FixedPolicy& policy, const WorstValueGoal& goal,
                            const SearchBudget& budget,
                            const std::function<void(const SavedInterval&, const SavedInterval&)>& on_bound);

}  // namespace certmdp
