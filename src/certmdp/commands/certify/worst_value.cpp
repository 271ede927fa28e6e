#include "certmdp/commands/certify/worst_value.hpp"

#include <fmt/core.h>

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/ranges/piece_bounds.hpp"
#include "certmdp/core/theory/refinement.hpp"
#include "certmdp/core/theory/values.hpp"
#include "certmdp/search/form_objectives.hpp"
#include "certmdp/search/value_objective.hpp"
#include "certmdp/support/invariant.hpp"
#include "certmdp/support/progress.hpp"

namespace certmdp {
namespace {

constexpr long kValueDigits = 15;

/// Reuses the baseline's policy, so it is for one thread.
Ball accurate_value(const FixedPolicy& policy, const Case& problem) {
  const std::shared_ptr<const Baseline> baseline(policy.evaluation, &policy.evaluation->baseline());
  const Ball value = perturbed_value(Evaluation(std::make_shared<const Case>(problem), baseline));
  return has_digits(value, kValueDigits) ? value : enclose_scalar(problem, "perturbed_value", kValueDigits);
}

Verdict against_threshold(const Ball& lower, const Ball& witness, const Rational& threshold) {
  const Ball level(threshold, Precision{Precision{}.bits + static_cast<long>(bit_size(threshold))});
  if (at_least(lower, level) == Verdict::holds) {
    return Verdict::holds;
  }
  return at_least(witness, level) == Verdict::fails ? Verdict::fails : Verdict::undecided;
}

}  // namespace

std::optional<Point> require_valid_box(const BoxModels& models, const SearchBudget& budget) {
  constexpr double kOperations = 2e9;
  const Validity validity(models.forms(), models.ranged().requirements);
  const SearchGoal goal{.exact =
                            [&](const Point& point) {
                              static_cast<void>(models.at(point));
                              invariant(!is_surely_invalid(models.forms(), point, models.ranged().requirements),
                                        "a model that the ranged formulas call invalid is refused");
                              return Ball(1);
                            },
                        .is_enough = [](double lower, double /*best*/) { return lower >= 1; },
                        .most_pieces = budget.pieces_for(validity, kOperations),
                        .goes_on =
                            [&](double /*lower*/, double /*best*/, std::size_t pieces) {
                              show_progress("certify: checking the formulas, piece", pieces);
                              return !budget.is_interrupted();
                            }};
  const SearchOutcome outcome = minimize(validity, models.box().sides, goal);
  return outcome.lower.value() >= 1 ? std::nullopt : std::optional(outcome.weakest_point);
}

WorstValue find_worst_value(const BoxModels& models, const FixedPolicy& policy, const WorstValueGoal& goal,
                            const SearchBudget& budget,
                            const std::function<void(const SavedInterval&, const SavedInterval&)>& on_bound) {
  constexpr double kOperations = 1e11;
  // The search goes by estimates, so it leaves a margin for them. Against a threshold it goes as far as doubles can.
  const double gap = goal.threshold ? 1e-12 : 0.8 * goal.gap.convert_to<double>();
  const Ball baseline = accurate_value(policy, without_perturbation(policy.baseline));
  const double scale = baseline.is_finite() ? std::abs(baseline.approximate()) : 0;
  const Interval threshold = goal.threshold ? Interval::of(*goal.threshold) : Interval::whole_line();
  const ValueObjective objective(policy, std::max(gap, 1e-9) / 8, scale);
  const SearchGoal search{
      .exact = [&](const Point& point) { return enclose_scalar(models.at(point), "perturbed_value", kValueDigits); },
      .is_enough =
          [&](double lower, double best) {
            const bool is_narrow = std::isfinite(best) && best - lower <= gap * std::max(scale, std::abs(best));
            return is_narrow || lower >= threshold.hi() || best < threshold.lo();
          },
      .most_pieces = budget.pieces_for(objective, kOperations),
      .goes_on =
          [&](double lower, double best, std::size_t pieces) {
            if (std::isfinite(lower)) {
              on_bound({baseline, kValueDigits}, SavedInterval::between(Ball::from_double(lower, Precision{}.bits),
                                                                        Ball::infinity(), kValueDigits));
            }
            show_progress(fmt::format("certify: the least value is from {:.8g} to about {:.8g}; piece", lower, best),
                          pieces);
            return !budget.is_interrupted();
          }};
  const SearchOutcome outcome = minimize(objective, models.box().sides, search);

  const Ball witness = accurate_value(policy, models.at(outcome.best_point));
  const Ball lower = outcome.lower.ball();
  // The two ends come from separate code: forms in doubles, and the family in balls.
  invariant(at_least(witness, lower) != Verdict::fails, "no model of the box is below the bound for all of them");
  PolicyCertificate found;
  found.value = {baseline, kValueDigits};
  found.worst_value = SavedInterval::between(lower, witness, kValueDigits);
  found.worst_at = models.box().saved(outcome.best_point);
  found.meets_gap = found.is_within_gap(goal.gap);
  found.pieces = outcome.pieces;
  if (goal.threshold) {
    found.at_least = against_threshold(lower, witness, *goal.threshold);
  }
  return {std::move(found), outcome.best_point, outcome.was_cut_short};
}

}  // namespace certmdp
