#include "certmdp/core/claims/statements.hpp"
#include "certmdp/core/filter/filter.hpp"

namespace certmdp {
namespace {

/// A theorem's two sides, with ε the model's own constraint.
template <typename Number>
struct BoundSides {
  Number truth;
  Number bound;

  /// In the scale of the set's slack terms.
  [[nodiscard]] BoundSides scaled_for(const RobustSet& set) const {
    return set.covers_rates ? BoundSides{log(truth), log(bound)} : *this;
  }
};

using FilteredSides = BoundSides<Bounded> (*)(const BaselineFigures<Bounded>&, const Figures<Bounded>&, Bounded tau);

std::optional<Ball> filtered_slack(const RobustSet& set, FilteredSides sides, const Case& problem) {
  constexpr long kDigitsOfSlack = 6;
  const auto filter = unmet_need(problem, needs::kLogValue | needs::kTau) ? nullptr : Filter::make(problem);
  if (!filter) {
    return std::nullopt;
  }
  const Bounded tau = bounded_rational(problem.tau.value());
  Filter::Workspace work;
  filter->run({}, 1, {&tau, 1}, work);
  if (!work.has_figures[0]) {
    return std::nullopt;
  }
  const auto [truth, bound] = sides(filter->baseline(), work.figures[0], tau).scaled_for(set);
  const Bounded slack = truth - bound;
  return slack.is_positive() && certain_digits(slack) >= kDigitsOfSlack ? std::optional(to_ball(slack)) : std::nullopt;
}

Claim bound_claim(const RobustSet& set, std::string formula, FilteredSides filtered_sides = nullptr) {
  const std::string name(set.name);
  const std::string inequality = (set.covers_rates ? "perturbed_value ≥ " : "reward_only_value ≥ ") + name + "_bound";
  const auto state = [&set, inequality](const Evaluation& evaluation, Conditions& conditions) {
    const Ball tau = evaluation.tau();
    const Ball epsilon = set.constraint(evaluation).at(tau);
    if (!conditions.assume_in_some_set(epsilon)) {
      return;
    }
    const auto [truth, bound] =
        BoundSides<Ball>{set.true_value(evaluation), set.bound(evaluation, tau, epsilon)}.scaled_for(set);
    conditions.at_least(inequality + (set.covers_rates ? ", in logarithms" : ""), truth, bound,
                        set.slack(evaluation, tau, epsilon).total());
  };
  Claim claim{{name + "-bound", std::string(set.source),
               inequality + " for every model in the " + name +
                   " set. It is checked in the sharpest case, where ε is the model's own constraint.",
               std::move(formula)},
              set.needs,
              state};
  if (filtered_sides != nullptr) {
    claim.screen = [&set, filtered_sides](const Case& problem) { return filtered_slack(set, filtered_sides, problem); };
  }
  return claim;
}

}  // namespace

Claim reward_bound_claim() {
  return bound_claim(
      robust_set("reward"), R"(\frac{E[\tilde{R}]}{r} \ge \frac{E[R] - \tau \mathrm{KL} - \varepsilon}{r})",
      [](const auto& baseline, const auto& figures, Bounded tau) -> BoundSides<Bounded> {
        return {figures.reward_only_value, baseline.reward_bound(tau, figures.constraints.front().reward)};
      });
}

Claim global_bound_claim() {
  return bound_claim(robust_set("global"),
                     R"(\tilde{J} \ge \frac{1}{r} \exp(E[\log R] - \tau \mathrm{KL} - \varepsilon))",
                     [](const auto& baseline, const auto& figures, Bounded tau) -> BoundSides<Bounded> {
                       return {figures.perturbed_value, baseline.global_bound(tau, figures.constraints.front().global)};
                     });
}

Claim local_bound_claim() {
  return bound_claim(robust_set("local"),
                     R"(\tilde{J} \ge \frac{1}{r} \exp(E[\log R] - (\tau \mathrm{KL} + \varepsilon) / r))",
                     [](const auto& baseline, const auto& figures, Bounded tau) -> BoundSides<Bounded> {
                       return {figures.perturbed_value, baseline.local_bound(tau, figures.constraints.front().local)};
                     });
}

Claim uniform_bound_claim() {
  return bound_claim(
      robust_set("uniform"),
      R"(\tilde{J} \ge \frac{1}{r} \exp(E[\log R] - \tau (\mathrm{KL} + \mathrm{KL}(d \| \mathrm{uniform})) - \varepsilon))");
}

}  // namespace certmdp
