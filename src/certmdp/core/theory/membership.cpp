#include "certmdp/core/theory/membership.hpp"

#include <algorithm>

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/theory/refinement.hpp"
#include "certmdp/core/theory/sharp_bounds.hpp"
#include "certmdp/core/theory/values.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/invariant.hpp"

namespace certmdp {
namespace {

/// The root of a falling, convex constraint, which starts above ε and ends below it.
LeastTau bracket_root(const Constraint& constraint, const Evaluation& evaluation, long digits) {
  constexpr int kMostSteps = 400;
  constexpr long kFarthestExponent = 1L << 18;
  const Precision plain{evaluation.precision().bits};
  const Ball epsilon = evaluation.epsilon();
  const auto is_outside_at = [&](long exponent) {
    return (constraint.at(Ball::from_double(1, plain.bits, exponent)) - epsilon).is_positive();
  };
  long low = -4;
  long high = 4;
  for (; low > -kFarthestExponent && !is_outside_at(low); low *= 2) {
    high = low;
  }
  for (; high > 0 && high < kFarthestExponent && is_outside_at(high); high *= 2) {
    low = high;
  }
  while (high - low > 1) {
    const long middle = low + (high - low) / 2;
    (is_outside_at(middle) ? low : high) = middle;
  }
  Ball tau = Ball::from_double(1, plain.bits, low);
  for (int step = 0; step < kMostSteps; ++step) {
    // From the left, Newton's method climbs to the root of a convex function without passing it.
    const Ball rise = ((epsilon - constraint.at(tau)) / constraint.slope(tau)).at(plain);
    if (!rise.is_positive() || rise.magnitude() < tau.magnitude() - (digits + 3) * 4) {
      break;
    }
    tau = (tau + rise).midpoint();
  }
  const Rational centre = rounded(tau, digits + 2);
  const Rational margin = rounded(tau, 1) * power(10, -digits - 1);
  const LeastTau bracket{LeastTau::Kind::some, centre - margin, centre + margin};
  invariant(0 < bracket.outside && bracket.outside < bracket.inside, "a bracket of τ is positive and in order");
  const bool is_certain = greater(constraint.at(evaluation.enclose(bracket.outside)), epsilon) == Verdict::holds &&
                          at_least(epsilon, constraint.at(evaluation.enclose(bracket.inside))) == Verdict::holds;
  return is_certain ? bracket : LeastTau{};
}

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

std::vector<std::pair<Rational, Ball>> curve_of(const Constraint& constraint, const Membership& found,
                                                const Evaluation& evaluation) {
  const Ball scale = found.hard_limit - (found.mean_limit.is_finite() ? found.mean_limit : Ball(0));
  std::vector<std::pair<Rational, Ball>> curve;
  if (scale.is_finite() && scale.is_positive() && std::abs(scale.magnitude()) < 900) {
    const long stride = evaluation.problem().size() > 100'000 ? 4 : 1;
    for (long exponent = -8; exponent <= 8; exponent += stride) {
      const Rational tau = rounded(scale, 1) * power(2, exponent);
      curve.emplace_back(tau, constraint.at(evaluation.enclose(tau)));
    }
  }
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
  const Constraint constraint = set.constraint(evaluation);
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
    found.curve = curve_of(constraint, fresh, evaluation);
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

Membership assess_membership(const Case& problem, const RobustSet& set, long digits, std::optional<long> cap_bits) {
  Membership found;
  climb(ladder_for(problem, bits_for_digits(digits + 6), cap_bits),
        [&](Precision precision) { return !refine(found, set, Evaluation(problem, precision), digits); });
  return found;
}

}  // namespace certmdp
