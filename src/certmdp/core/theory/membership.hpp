#pragma once

#include <optional>
#include <string>
#include <vector>

#include "certmdp/core/numeric/verdict.hpp"
#include "certmdp/core/theory/evaluations.hpp"
#include "certmdp/core/theory/least_tau.hpp"
#include "certmdp/core/theory/shifted_value.hpp"
#include "certmdp/core/theory/slack_terms.hpp"

namespace certmdp {

/// One of the paper's robust sets, with the theorem about it.
struct RobustSet {
  using Bound = Ball (*)(const Evaluation&, const Ball& tau, const Ball& epsilon);

  std::string_view name;
  std::string_view source;
  unsigned needs;
  /// Whether it covers changed rates. Such a set's bound is found in logarithms, and so is its slack.
  bool covers_rates;
  Constraint (*constraint)(const Evaluation&);
  /// The value that the theorem bounds from below.
  Ball (*true_value)(const Evaluation&);
  Bound bound;
  SlackTerms (*slack)(const Evaluation&, const Ball& tau, const Ball& constraint);
  /// The exact infimum of the value over the set, if that is known and the theorem's bound is not it.
  Bound sharp_bound = nullptr;
  /// What no bound for the set can exceed, if only that is known.
  Bound ceiling = nullptr;

  [[nodiscard]] Bound best_bound() const { return sharp_bound != nullptr ? sharp_bound : bound; }
};

/// reward, global, local and uniform.
const std::vector<RobustSet>& robust_sets();
const RobustSet& robust_set(std::string_view name);

/// Whether what the set guarantees is about the perturbed model's own value.
bool applies(const RobustSet& set, const Case& problem);

/// An ε that is short enough to print and admits the model, with the bound at that very ε.
struct RoundedEpsilon {
  std::string epsilon;
  ShiftedValue bound;
  /// If the set has one.
  ShiftedValue sharp_bound;
};

struct Membership {
  Verdict inside = Verdict::undecided;
  /// Also the least ε that admits the model.
  Ball constraint = Ball::unknown();
  Ball hard_limit = Ball::unknown();
  Ball mean_limit = Ball::unknown();
  ShiftedValue true_value;
  /// At the case's ε, and at the least ε.
  ShiftedValue bound;
  ShiftedValue best_bound;
  /// Empty unless the constraint is known to be finite.
  std::optional<RoundedEpsilon> rounded;
  /// Empty if the constraint is infinite.
  std::optional<SlackTerms> slack;
  /// If the set has a ceiling: how far the logarithm of the true value is above that of the ceiling, at the least ε.
  std::optional<Ball> above_ceiling;
  LeastTau least_tau;
  /// The constraint at some values of τ, for a plot.
  std::vector<std::pair<double, double>> curve;
};

// For both, the case must meet the set's needs.
Verdict decide_membership(const Case& problem, const RobustSet& set, std::optional<long> cap_bits = {});
Membership assess_membership(const Evaluations& evaluations, const RobustSet& set, long digits,
                             std::optional<long> cap_bits);

}  // namespace certmdp
