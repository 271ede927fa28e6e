#include "certmdp/commands/sweep/sweep_consistency.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "certmdp/formats/results/contradictions.hpp"

namespace certmdp {
namespace {

/// Generous ends for what a figure stands for: it is right to a unit of its last digit. They are doubles, since there
/// may be a million rows. Both are NaN for a text such as "0 ± 1e-9", and then contradict nothing.
struct FigureEnds {
  double lo = NAN;
  double hi = NAN;

  explicit FigureEnds(const std::string& figure) {
    char* rest = nullptr;
    const double middle = std::strtod(figure.c_str(), &rest);
    if (figure.empty() || *rest != '\0') {
      return;
    }
    const std::size_t end = std::min(figure.find('e'), figure.size());
    const std::size_t decimals = end - std::min(figure.find('.'), end - 1) - 1;
    const double exponent = end < figure.size() ? std::strtod(&figure[end + 1], nullptr) : 0;
    *this = {middle, std::pow(10, exponent - static_cast<double>(decimals))};
  }

  FigureEnds(double middle, double unit) {
    const double radius = std::isinf(middle) ? 0 : unit + 1e-14 * std::abs(middle) + 1e-300;
    lo = middle - radius;
    hi = middle + radius;
  }

  [[nodiscard]] bool is_above(const FigureEnds& other) const { return lo > other.hi; }
};

/// ε is exact, and may be a fraction.
FigureEnds epsilon_ends(const ModelOutline& model) {
  const std::string text = model.epsilon.value_or("0");
  if (text.find('/') == std::string::npos) {
    return {std::strtod(text.c_str(), nullptr), 0};
  }
  const Ball epsilon = saved_number(text);
  return {epsilon.is_finite() ? epsilon.approximate() : NAN, 0};
}

bool contradicts_constraints(const SweepRow& row, const FigureEnds& epsilon) {
  return std::ranges::any_of(kSweepSets, [&](SweepSet set) {
    const FigureEnds level = set == SweepSet::state_max ? FigureEnds(0, 0) : epsilon;
    const FigureEnds constraint(row.constraint[set]);
    return (row.inside[set] == Verdict::holds && constraint.is_above(level)) ||
           (row.inside[set] == Verdict::fails && level.is_above(constraint));
  });
}

bool breaks_a_bound(const SweepRow& row, const SweepPlan& plan, std::size_t tau) {
  if (FigureEnds(row.guaranteed).is_above(FigureEnds(row.perturbed_value))) {
    return true;
  }
  if (!row.unshifted) {
    return false;
  }
  const FigureEnds value(row.unshifted->perturbed_value);
  return FigureEnds(row.unshifted->guaranteed).is_above(value) || std::ranges::any_of(kSweepSets, [&](SweepSet set) {
           const SavedInterval& guarantee = plan.guarantees[tau].sets[set].unshifted_guaranteed_value;
           return row.inside[set] == Verdict::holds && (set != SweepSet::reward || row.unshifted->reward_applies) &&
                  FigureEnds(guarantee.approximate(), 0).is_above(value);
         });
}

}  // namespace

void require_consistent(const JsonSlot& json, const SweepRow& row, const SweepPlan& plan, std::size_t tau) {
  if (contradicts_constraints(row, epsilon_ends(plan.head.model))) {
    reject_as_inconsistent(json, "a set's constraint and ε contradict its verdict");
  }
  const bool is_in_a_set =
      std::ranges::any_of(kSweepSets, [&](SweepSet set) { return row.inside[set] == Verdict::holds; });
  if (row.bound_check != BoundCheck::undecided && is_in_a_set == (row.bound_check == BoundCheck::none)) {
    reject_as_inconsistent(json, "a bound is checked if and only if a set holds the cell");
  }
  if (row.bound_check != BoundCheck::fails && breaks_a_bound(row, plan, tau)) {
    reject_as_inconsistent(json, "more is guaranteed than its true value, and bound_check does not say so");
  }
}

}  // namespace certmdp
