#include "certmdp/claims/screen.hpp"

#include "certmdp/filter/filter.hpp"

namespace certmdp {

std::optional<Finding> screen_claim(const Claim& claim, const Case& problem) {
  const std::string& id = claim.text.id;
  if ((id != "reward-bound" && id != "global-bound" && id != "local-bound") ||
      unmet_need(problem, needs::kLogValue | needs::kTau)) {
    return std::nullopt;
  }
  const auto filter = Filter::make(problem);
  const Bounded tau = bounded_rational(problem.tau.value());
  Filter::Workspace work;
  if (!filter || !filter->run({}, {&tau, 1}, work)) {
    return std::nullopt;
  }
  const BaselineFigures<Bounded>& baseline = filter->baseline();
  const Constraints<Bounded>& constraints = work.figures.constraints.front();
  const Bounded bound = id == "global-bound" ? baseline.global_bound(tau, constraints.global)
                                             : baseline.local_bound(tau, constraints.local);
  const Bounded slack = id == "reward-bound"
                            ? work.figures.reward_only_value - baseline.reward_bound(tau, constraints.reward)
                            : log(work.figures.perturbed_value) - log(bound);
  constexpr long kDigitsOfSlack = 6;
  if (!slack.is_positive() || certain_digits(slack) < kDigitsOfSlack) {
    return std::nullopt;
  }
  return Finding{Outcome::by_enclosure, {}, to_ball(slack), 0};
}

}  // namespace certmdp
