#pragma once

#include <algorithm>
#include <string>

#include "certmdp/commands/sweep/row.hpp"
#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/theory/figures.hpp"

namespace certmdp {

/// Appendix E's ε, which is r log(1/r).
inline Ball g_threshold(const Ball& r) { return -r * log(r); }

/// The bound that goes with each set.
template <typename Number>
BySet<Number> sweep_bounds(const BaselineFigures<Number>& baseline, const Number& tau, const Number& epsilon,
                           const Number& g_threshold) {
  return {baseline.local_bound(tau, epsilon), baseline.global_bound(tau, epsilon), baseline.reward_bound(tau, epsilon),
          baseline.local_bound(tau, g_threshold)};
}

/// The numbers that all cells and all τ share.
template <typename Number>
struct SweepLevels {
  Number epsilon;
  Number g_threshold;
  /// What the reward shift adds to a value.
  Number shift_value;
};

/// What a baseline and a τ guarantee, whatever the cell. `Number` is a ball, or the filter's doubles.
template <typename Number>
class Guarantees {
 public:
  Guarantees(const BaselineFigures<Number>& baseline, const Number& tau, const SweepLevels<Number>& levels)
      : levels_(levels),
        value_(baseline.mean_reward / baseline.r),
        bounds_(sweep_bounds(baseline, tau, levels.epsilon, levels.g_threshold)),
        local_(offer(bounds_.local)),
        global_(offer(bounds_.global)),
        both_(offer(max(bounds_.local, bounds_.global))),
        reward_text_(shown(bounds_.reward, has_all_digits_)) {}

  [[nodiscard]] SweepRow judge(const Figures<Number>& figures, const Constraints<Number>& constraints) const {
    return row(figures, constraints,
               {is_within(levels_.epsilon, constraints.local), is_within(levels_.epsilon, constraints.global),
                is_within(levels_.epsilon, constraints.reward), is_within(levels_.g_threshold, constraints.state_max)});
  }

  /// With verdicts that are known by other means.
  [[nodiscard]] SweepRow row(const Figures<Number>& figures, const Constraints<Number>& constraints,
                             const BySet<Verdict>& inside) const {
    SweepRow row;
    row.inside = inside;
    row.bound_check = bound_check(figures, inside);
    row.is_settled = has_all_digits_ && row.bound_check != BoundCheck::undecided;
    const Number ratio = figures.perturbed_value / value_;
    const BySet<Number> levels{constraints.local, constraints.global, constraints.reward,
                               less(constraints.state_max, levels_.g_threshold)};
    row.enclosures = {{}, as_bounded(ratio)};
    for (const SweepSet set : kSweepSets) {
      row.is_settled = row.is_settled && inside[set] != Verdict::undecided;
      row.constraint[set] = shown(levels[set], row.is_settled);
      row.enclosures->constraint[set] = as_bounded(levels[set]);
    }
    const Offer& best = best_offer(inside);
    row.perturbed_value = shown(figures.perturbed_value, row.is_settled);
    row.ratio = shown(ratio, row.is_settled);
    row.guaranteed = best.shifted;
    row.reward_only_value = shown(figures.reward_only_value, row.is_settled);
    row.local_bound = local_.shifted;
    row.global_bound = global_.shifted;
    row.reward_bound = reward_text_;
    row.unshifted = {shown(less(figures.perturbed_value, levels_.shift_value), row.is_settled), best.unshifted};
    return row;
  }

 private:
  static constexpr long kMostDigits = 12;

  /// A bound as text.
  struct Offer {
    std::string shifted;
    std::string unshifted;
  };

  static Ball as_ball(const Ball& value) { return value; }
  static Ball as_ball(Bounded value) { return to_ball(value); }
  static Bounded as_bounded(const Ball& value) { return to_bounded(value); }
  static Bounded as_bounded(Bounded value) { return value; }

  /// Doubles show no tie but that of two exact zeros.
  static Verdict is_within(const Number& level, const Number& constraint) {
    return level.is_zero() && constraint.is_zero() ? Verdict::holds : at_least(level, constraint);
  }

  /// Subtracting 0 in doubles would blur an exact zero.
  static Number less(const Number& value, const Number& amount) { return amount.is_zero() ? value : value - amount; }

  static bool has_enough_digits(const Ball& value) {
    return value.is_infinite() ||
           has_enough_digits(certain_digits(value), value.is_zero(), value.radius().approximate());
  }
  static bool has_enough_digits(Bounded value) {
    return has_enough_digits(certain_digits(value), value.is_zero(), value.radius);
  }
  static bool has_enough_digits(long digits, bool is_zero, double radius) {
    return is_zero || digits >= 7 || (digits >= 3 && radius < 1e-10);
  }

  static std::string shown(const Number& value, bool& is_accurate) {
    is_accurate = is_accurate && has_enough_digits(value);
    return to_text(value, kMostDigits);
  }

  Offer offer(const Number& bound) {
    const Number unshifted = less(bound, levels_.shift_value);
    has_all_digits_ = has_all_digits_ && has_enough_digits(unshifted);
    return {shown(bound, has_all_digits_),
            bound_text(as_ball(unshifted), std::clamp(certain_digits(unshifted), 3L, kMostDigits), false)};
  }

  [[nodiscard]] const Offer& best_offer(const BySet<Verdict>& inside) const {
    if (inside.local == Verdict::holds) {
      return inside.global == Verdict::holds ? both_ : local_;
    }
    return inside.global == Verdict::holds ? global_ : none_;
  }

  [[nodiscard]] BoundCheck bound_check(const Figures<Number>& figures, const BySet<Verdict>& inside) const {
    BoundCheck worst = BoundCheck::none;
    for (const SweepSet set : kSweepSets) {
      if (inside[set] != Verdict::holds) {
        continue;
      }
      const Number& truth = set == SweepSet::reward ? figures.reward_only_value : figures.perturbed_value;
      const Verdict kept = at_least(truth, bounds_[set]);
      if (kept == Verdict::fails) {
        return BoundCheck::fails;
      }
      worst = std::max(worst, kept == Verdict::holds ? BoundCheck::holds : BoundCheck::undecided);
    }
    return worst;
  }

  // First, since making each text may clear it.
  bool has_all_digits_ = true;
  SweepLevels<Number> levels_;
  Number value_;
  BySet<Number> bounds_;
  Offer local_;
  Offer global_;
  Offer both_;
  Offer none_;
  std::string reward_text_;
};

}  // namespace certmdp
