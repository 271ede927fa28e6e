#include "certmdp/core/theory/sharp_bounds.hpp"

namespace certmdp {
namespace {

/// Then the case's own τ, in ball arithmetic, gives an enclosure for this one too.
bool is_own_tau(const Evaluation& evaluation, const Ball& tau) {
  return evaluation.problem().tau && is_same_interval(tau, evaluation.tau());
}

}  // namespace

Ball holder_term(const Evaluation& evaluation, std::size_t pair, const Ball& k) {
  const Baseline& baseline = evaluation.baseline();
  // At k = 0 it does not depend on how an open tie is shared.
  if (k.is_zero()) {
    return baseline.reward(pair);
  }
  const Ball log_odds = log(baseline.reference(pair) / baseline.possible_policy()[pair]);
  return exp((log(baseline.reward(pair)) + k * log_odds) / (1 + k));
}

Ball holder_sum(const Evaluation& evaluation, std::size_t state, const Ball& k) {
  // As a mean under π, which leaves out π = 0 and keeps equal terms exact.
  return evaluation.baseline().policy_mean(state, [&](std::size_t pair) { return holder_term(evaluation, pair, k); });
}

Ball sharp_global_bound(const Evaluation& evaluation, const Ball& tau, const Ball& epsilon) {
  static constexpr auto kMeanSum = [](const Evaluation& own, const Ball& k) {
    return own.dynamics().average([&](std::size_t state) { return holder_sum(own, state, k); });
  };
  const Ball mean_sum = is_own_tau(evaluation, tau)
                            ? evaluation.once([](const Evaluation& own) { return kMeanSum(own, own.tau()); })
                            : kMeanSum(evaluation, tau);
  return exp((1 + tau) * log(mean_sum) - epsilon) / evaluation.r();
}

Ball local_bound_ceiling(const Evaluation& evaluation, const Ball& tau, const Ball& epsilon) {
  static constexpr auto kMeanLogSum = [](const Evaluation& own, const Ball& k) {
    return own.dynamics().average([&](std::size_t state) { return log(holder_sum(own, state, k)); });
  };
  const Ball r = evaluation.r();
  const Ball k = tau / r;
  const Ball mean_log_sum =
      is_own_tau(evaluation, tau)
          ? evaluation.once([](const Evaluation& own) { return kMeanLogSum(own, own.tau() / own.r()); })
          : kMeanLogSum(evaluation, k);
  return exp((1 + k) * mean_log_sum - epsilon / r) / r;
}

}  // namespace certmdp
