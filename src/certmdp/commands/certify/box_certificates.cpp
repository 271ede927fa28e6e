#include "certmdp/commands/certify/box_certificates.hpp"

#include <fmt/core.h>

#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/theory/membership.hpp"
#include "certmdp/core/theory/refinement.hpp"
#include "certmdp/search/constraint_objective.hpp"
#include "certmdp/search/form_objectives.hpp"
#include "certmdp/support/invariant.hpp"
#include "certmdp/support/progress.hpp"

namespace certmdp {
namespace {

/// The sets are a comparison, and get a small share of what the least value may take.
constexpr double kSetOperations = 4e9;

Ball least_perturbed_reward(const Case& problem) { return least_reward(*problem.numbers, problem.perturbed->rewards); }

SearchOutcome search_least_reward(const BoxModels& models, const std::optional<Rational>& shift,
                                  const SearchBudget& budget) {
  // A hundredth of what the automatic shift leaves.
  constexpr double kCloseEnough = 1e-7;
  const LeastForm objective(models.forms(), models.ranged().rewards);
  const double added = shift.value_or(0).convert_to<double>();
  const SearchGoal goal{.exact = [&](const Point& point) { return least_perturbed_reward(models.at(point)); },
                        .is_enough =
                            [&](double lower, double best) {
                              const double margin = std::max(kCloseEnough, 1e-13 * std::abs(best));
                              // Once the rewards are positive, the least one only says which guarantees are useless.
                              return std::isfinite(best) && best - lower <= std::max(margin, (lower + added) / 1000);
                            },
                        .most_pieces = budget.pieces_for(objective, kSetOperations),
                        .goes_on =
                            [&](double /*lower*/, double /*best*/, std::size_t pieces) {
                              show_progress("certify: the least reward, piece", pieces);
                              return !budget.is_interrupted();
                            }};
  return minimize(objective, models.box().sides, goal);
}

/// The largest constraint in the box.
SavedInterval least_epsilon(const BoxModels& models, const FixedPolicy& policy, const RobustSet& set, RangedSet kind,
                            const Rational& tau, const Rational& shift, const SearchBudget& budget) {
  constexpr long kDigits = 3;
  const ConstraintObjective objective(policy, kind, tau, shift);
  const auto constraint_at = [&](const Point& point) {
    Case problem = with_reward_shift(models.at(point), shift);
    problem.tau = tau;
    return enclose_scalar(problem, std::string(set.name) + "_constraint", 2 * kDigits);
  };
  const SearchGoal goal{
      .exact = [&](const Point& point) { return -constraint_at(point); },
      .is_enough =
          [](double lower, double best) {
            return best == -HUGE_VAL || (std::isfinite(best) && best - lower <= std::max(4e-4 * std::abs(best), 1e-10));
          },
      .most_pieces = budget.pieces_for(objective, kSetOperations),
      .goes_on =
          [&](double lower, double best, std::size_t pieces) {
            show_progress(fmt::format("certify: the {} set needs an ε from about {:.4g} to {:.4g}; piece", set.name,
                                      -best, -lower),
                          pieces);
            return !budget.is_interrupted();
          }};
  const SearchOutcome outcome = minimize(objective, models.box().sides, goal);
  const Ball reached = constraint_at(outcome.best_point);
  const Ball ceiling = -outcome.lower.ball();
  invariant(at_least(ceiling, reached) != Verdict::fails,
            "no constraint in the box is above the bound for all of them");
  return SavedInterval::between(reached, ceiling, kDigits);
}

BoxCertificate box_certificate(const Case& shifted, const RobustSet& set, SavedInterval epsilon,
                               const BoxShift& shift) {
  constexpr long kDigits = 12;
  BoxCertificate certificate{std::move(epsilon), {}, {}, false};
  if (!certificate.least_epsilon.upper().is_finite()) {
    return certificate;
  }
  const Rational budget = parse_rational(certificate.least_epsilon.hi);
  const auto at_budget = [&](RobustSet::Bound bound) {
    return [&budget, bound](const Evaluation& evaluation) {
      return bound(evaluation, evaluation.tau(), evaluation.enclose(budget));
    };
  };
  ShiftedValue paper;
  ShiftedValue best;
  enclose_shifted(shifted, {{&paper, at_budget(set.bound)}, {&best, at_budget(set.best_bound())}}, kDigits, {});
  certificate.paper_bound = {paper.unshifted, kDigits};
  certificate.guaranteed_value = {best.unshifted, kDigits};
  const Ball least = (shift.least_reward + Ball(shift.amount, Precision{})) / Ball(*shifted.discount_rate, Precision{});
  certificate.is_useless = greater(least, best.shifted) == Verdict::holds;
  return certificate;
}

}  // namespace

std::optional<BoxShift> find_box_shift(const BoxModels& models, const SearchBudget& budget) {
  const std::optional<Rational> fixed = models.loaded().fixed_shift();
  const SearchOutcome outcome = search_least_reward(models, fixed, budget);
  const Ball in_box = outcome.lower.ball();
  if (!in_box.is_finite()) {
    return std::nullopt;
  }
  const Ball least = min(in_box, least_reward(without_perturbation(models.loaded().problem)));
  const auto suffices = [&](const Rational& shift) { return (least + Ball(shift, Precision{})).is_positive(); };
  // The lowest model that was found gives the shift that `sweep` and `check` would choose.
  const Rational shift = fixed ? *fixed : automatic_shift(least_reward(models.at(outcome.best_point)));
  if (suffices(shift)) {
    return BoxShift{shift, in_box};
  }
  return fixed ? std::nullopt : std::optional(BoxShift{automatic_shift(least), in_box});
}

std::vector<Named<BoxCertificate>> certify_with_sets(const BoxModels& models, const FixedPolicy& policy,
                                                     const Rational& tau, const BoxShift& shift,
                                                     const SearchBudget& budget) {
  Case shifted = with_reward_shift(without_perturbation(policy.baseline), shift.amount);
  shifted.tau = tau;
  std::vector<Named<BoxCertificate>> sets;
  for (const auto& [name, kind] : {std::pair("local", RangedSet::local), std::pair("global", RangedSet::global)}) {
    const RobustSet& set = robust_set(name);
    SavedInterval epsilon = least_epsilon(models, policy, set, kind, tau, shift.amount, budget);
    sets.push_back({name, box_certificate(shifted, set, std::move(epsilon), shift)});
  }
  return sets;
}

}  // namespace certmdp
