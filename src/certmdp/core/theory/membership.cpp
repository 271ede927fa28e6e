#include "certmdp/core/theory/membership.hpp"

#include <algorithm>
#include <cmath>

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/theory/refinement.hpp"
#include "certmdp/core/theory/sharp_bounds.hpp"
#include "certmdp/core/theory/values.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {
namespace {

LeastTau least_tau(const Constraint& constraint, const Membership& found, const Evaluation& evaluation, long digits) {
  const Verdict inside_at_zero = at_least(evaluation.epsilon(), found.hard_limit);
  if (inside_at_zero != Verdict::fails) {
    return {inside_at_zero == Verdict::holds ? LeastTau::Kind::every : LeastTau::Kind::undecided, 0, 0};
  }
  // The costs are not constant here, so the constraint stays strictly above its limit.
  const Verdict never_inside = at_least(found.mean_limit, evaluation.epsilon());
  if (never_inside != Verdict::fails) {
    return {never_inside == Verdict::holds ? LeastTau::Kind::none : LeastTau::Kind::undecided, 0, 0};
  }
  return bracket_root(constraint, evaluation, digits);
}

std::vector<std::pair<double, double>> curve_of(const Constraint& constraint, const Membership& found) {
  const Ball scale = found.hard_limit - (found.mean_limit.is_finite() ? found.mean_limit : Ball(0));
  std::vector<std::pair<double, double>> curve;
  if (scale.is_finite() && scale.is_positive() && std::abs(scale.magnitude()) < 900) {
    const FloatConstraint rough = in_doubles(constraint);
    for (long exponent = -8; exponent <= 8; ++exponent) {
      const auto tau = Rational(rounded(scale, 1) * power(2, exponent)).convert_to<double>();
      curve.emplace_back(tau, rough.at(tau).value);
    }
  }
  std::erase_if(curve, [](const auto& point) { return !std::isfinite(point.second); });
  return curve;
}

/// Says whether the bound has its digits.
bool round_epsilon(Membership& found, const RobustSet& set, const Evaluation& evaluation, long digits) {
  const std::string text = bound_text(found.constraint, kShownDigits, true);
  if (!found.rounded || found.rounded->epsilon != text) {
    found.rounded = {text, {}, {}};
  }
  const Ball printed = from_decimal({text, text});
  const std::optional<Rational> exact = printed.rational();
  const auto improve = [&](ShiftedValue& kept, RobustSet::Bound bound) {
    return kept.improve(evaluation, bound(evaluation, evaluation.tau(), exact ? evaluation.enclose(*exact) : printed),
                        digits);
  };
  const bool is_accurate = improve(found.rounded->bound, set.bound);
  return (set.sharp_bound == nullptr || improve(found.rounded->sharp_bound, set.sharp_bound)) && is_accurate;
}

/// Fills in what is still open, and says whether anything remains so.
bool refine(Membership& found, const RobustSet& set, const Evaluation& evaluation, long digits) {
  bool is_open = !found.true_value.improve(evaluation, set.true_value(evaluation), digits);
  const Constraint constraint = set.constraint(evaluation).merged();
  const Ball tau = evaluation.tau();
  const auto update = [&](Ball& kept, const Ball& fresh) {
    is_open = !keep_accurate(kept, fresh, digits) || is_open;
    return fresh;
  };
  Membership fresh;
  fresh.constraint = update(found.constraint, constraint.at(tau));
  fresh.hard_limit = update(found.hard_limit, constraint.hard_limit());
  fresh.mean_limit = update(found.mean_limit, constraint.mean_limit());
  if (found.inside == Verdict::undecided) {
    found.inside = at_least(evaluation.epsilon(), fresh.constraint);
  }
  if (found.least_tau.kind == LeastTau::Kind::undecided) {
    found.least_tau = least_tau(constraint, fresh, evaluation, digits);
  }
  if (found.curve.empty()) {
    found.curve = curve_of(constraint, fresh);
  }
  is_open = !found.bound.improve(evaluation, set.bound(evaluation, tau, evaluation.epsilon()), digits) || is_open;
  is_open = !found.best_bound.improve(evaluation, set.bound(evaluation, tau, fresh.constraint), digits) || is_open;
  if (found.constraint.is_finite()) {
    is_open = !round_epsilon(found, set, evaluation, digits) || is_open;
  }
  if (fresh.constraint.is_finite()) {
    found.slack = set.slack(evaluation, tau, fresh.constraint);
  }
  if (fresh.constraint.is_finite() && set.ceiling != nullptr) {
    found.above_ceiling = log(set.true_value(evaluation)) - log(set.ceiling(evaluation, tau, fresh.constraint));
  }
  return is_open || found.inside == Verdict::undecided || found.least_tau.kind == LeastTau::Kind::undecided;
}

}  // namespace

bool applies(const RobustSet& set, const Case& problem) { return set.covers_rates || keeps_rates(problem); }

const std::vector<RobustSet>& robust_sets() {
  using namespace needs;
  static const std::vector<RobustSet> sets{
      {"reward", "Theorem 3.1", kValue | kTau, false, reward_set, reward_only_value, reward_bound, reward_slack},
      {"global", "Theorem 3.2", kLogValue | kTau, true, global_set, perturbed_value, global_bound, global_slack,
       sharp_global_bound},
      {"local", "Theorem 3.6", kLogValue | kTau, true, local_set, perturbed_value, local_bound, local_slack, nullptr,
       local_bound_ceiling},
      {"uniform", "Proposition B.1", kLogValue | kTau | kUniformReference, true, uniform_set, perturbed_value,
       uniform_bound, uniform_slack}};
  return sets;
}

const RobustSet& robust_set(std::string_view name) {
  const auto found = std::ranges::find(robust_sets(), name, &RobustSet::name);
  if (found == robust_sets().end()) {
    refuse("a robust set is reward, global, local or uniform");
  }
  return *found;
}

Verdict decide_membership(const Case& problem, const RobustSet& set, std::optional<long> cap_bits) {
  Verdict inside = Verdict::undecided;
  climb(ladder_for(problem, Precision().bits, cap_bits), [&](Precision precision) {
    const Evaluation evaluation(problem, precision);
    inside = at_least(evaluation.epsilon(), set.constraint(evaluation).at(evaluation.tau()));
    return inside != Verdict::undecided;
  });
  return inside;
}

Membership assess_membership(const Evaluations& evaluations, const RobustSet& set, long digits,
                             std::optional<long> cap_bits) {
  Membership found;
  climb(ladder_for(evaluations.problem(), shared_bits(digits), cap_bits),
        [&](Precision precision) { return !refine(found, set, evaluations.at(precision), digits); });
  return found;
}

}  // namespace certmdp
