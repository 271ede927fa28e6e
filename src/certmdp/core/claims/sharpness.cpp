// How tight Theorems 3.2 and 3.6 are. Both claims rest on Hölder's inequality, the first over all pairs and the second
// in each state.

#include <algorithm>

#include "certmdp/core/claims/statements.hpp"
#include "certmdp/core/theory/sharp_bounds.hpp"
#include "certmdp/core/theory/values.hpp"

namespace certmdp {
namespace {

constexpr std::string_view kOurs = "not in the paper";

/// One pair's part in the slack of Hölder's inequality, KL(w‖p) + k·KL(w‖q), where q = base·exp((cost − level)/k).
/// At k = 0 the level must be a maximum of the costs.
Ball holder_slack(const Ball& w, const Ball& p, const Ball& base, const Ball& cost, const Ball& level, const Ball& k) {
  return divergence(w, p) + (k.is_zero() ? w * (level - cost) : k * divergence(w, base * exp((cost - level) / k)));
}

/// π times the pair's term of H.
Ball weighted_term(const Evaluation& evaluation, std::size_t pair, const Ball& k) {
  const Ball& share = evaluation.baseline().policy()[pair];
  return share.is_zero() ? share : share * holder_term(evaluation, pair, k);
}

/// (1 + k)·E[h(term/mean)]: what Jensen's inequality gives away on the way to the paper's bound.
Ball jensen_loss(const Evaluation& evaluation, const Ball& k, const std::function<Ball(std::size_t state)>& mean_of) {
  return (1 + k) * evaluation.dynamics().average([&](std::size_t state) {
    const Ball mean = mean_of(state);
    return evaluation.baseline().policy_mean(
        state, [&](std::size_t pair) { return divergence(1, holder_term(evaluation, pair, k) / mean); });
  });
}

/// log(R/R̃) by pair, for the worst rewards: R̃ = scale·R^(1/(1+k))·(μ/π)^(k/(1+k)) where π is positive. Elsewhere R̃
/// should be infinite, and is so large that it adds less than 1e-8 to a soft maximum at k.
Balls worst_log_losses(const Evaluation& evaluation, const Ball& k,
                       const std::function<Ball(std::size_t state)>& log_scale) {
  const Baseline& baseline = evaluation.baseline();
  Balls losses(evaluation.layout().pair_count());
  for (const std::size_t state : indices(evaluation.layout().state_count())) {
    const Ball scale = log_scale(state);
    Ball negligible;
    for (const std::size_t pair : evaluation.layout().pairs(state)) {
      if (!baseline.policy()[pair].is_zero()) {
        losses[pair] = log(baseline.reward(pair) / holder_term(evaluation, pair, k)) - scale;
        negligible = losses[pair] + k * (log(baseline.reference(pair) / (1 + k)) - 20);
      }
    }
    for (const std::size_t pair : evaluation.layout().pairs(state)) {
      losses[pair] = baseline.policy()[pair].is_zero() ? negligible : losses[pair];
    }
  }
  return losses;
}

/// `excess` is how far the constraint of the rewards R·exp(−losses) is above ε, in units of the logarithm of the value.
/// Raising all rewards by that much puts the model in the set.
void state_attainment(const Evaluation& evaluation, const Balls& losses, const Ball& excess, const Ball& bound,
                      Conditions& conditions) {
  const Baseline& baseline = evaluation.baseline();
  const Ball worst = baseline.expectation([&](std::size_t pair) {
    return baseline.reward(pair) * exp(-losses[pair]);
  }) / evaluation.r();
  if (std::ranges::none_of(baseline.policy(), &Ball::is_zero)) {
    conditions.equal("the worst model has a constraint of ε", excess, 0);
    conditions.equal("the worst model attains the bound", worst, bound);
  } else {
    conditions.greater("a model of the set comes within one part in a million of the bound",
                       evaluation.enclose(Rational(1, 1'000'000)), abs(log(worst / bound) + excess));
  }
}

void state_sharp_global(const Evaluation& evaluation, Conditions& conditions) {
  const Ball tau = evaluation.tau();
  const Ball epsilon = evaluation.epsilon();
  const Ball constraint = global_set(evaluation).at(tau);
  if (!conditions.assume_in_some_set(constraint)) {
    return;
  }
  const Baseline& baseline = evaluation.baseline();
  const Ball total =
      evaluation.dynamics().average([&](std::size_t state) { return holder_sum(evaluation, state, tau); });
  const Ball truth = perturbed_value(evaluation);
  Ball slack;
  for (const std::size_t state : indices(evaluation.layout().state_count())) {
    const Ball& d = evaluation.dynamics().occupancy()[state];
    for (const std::size_t pair : evaluation.layout().pairs(state)) {
      const Ball flow = evaluation.perturbed_dynamics().occupancy()[state] * baseline.policy()[pair] *
                        evaluation.perturbed_reward(pair) / (evaluation.r() * truth);
      slack += evaluation.dynamics().visits(state)
                   ? holder_slack(d * weighted_term(evaluation, pair, tau) / total, flow, d * baseline.reference(pair),
                                  evaluation.occupancy_cost(state, pair), constraint, tau)
                   : flow;
    }
  }
  conditions.at_least("perturbed_value ≥ sharp_global_bound, in logarithms", log(truth),
                      log(sharp_global_bound(evaluation, tau, constraint)), slack);

  const Ball bound = sharp_global_bound(evaluation, tau, epsilon);
  conditions.at_least("sharp_global_bound ≥ global_bound, in logarithms", log(bound),
                      log(global_bound(evaluation, tau, epsilon)),
                      jensen_loss(evaluation, tau, [&](std::size_t) -> const Ball& { return total; }));
  const Balls losses = worst_log_losses(evaluation, tau, [&](std::size_t) { return tau * log(total) - epsilon; });
  const Ball reached = reward_set_for(evaluation, [&](std::size_t pair) { return losses[pair]; }).at(tau);
  state_attainment(evaluation, losses, reached - epsilon, bound, conditions);
}

void state_local_ceiling(const Evaluation& evaluation, Conditions& conditions) {
  const Baseline& baseline = evaluation.baseline();
  const Ball tau = evaluation.tau();
  const Ball r = evaluation.r();
  const Ball k = tau / r;
  const auto sum_of = [&](std::size_t state) { return holder_sum(evaluation, state, k); };
  // With unchanged rates, a state's part of the local constraint is r times this.
  const auto level_of = [&](std::size_t state, const std::function<Ball(std::size_t pair)>& loss) {
    return soft_maximum(under_reference(evaluation, state, loss), k);
  };

  const auto own_loss = [&](std::size_t pair) { return -evaluation.log_reward_ratio()[pair]; };
  const Ball constraint =
      r * evaluation.dynamics().average([&](std::size_t state) { return level_of(state, own_loss); });
  const Ball truth = reward_only_value(evaluation);
  const Ball slack = evaluation.dynamics().average([&](std::size_t state) {
    const Ball earned =
        baseline.policy_mean(state, [&](std::size_t pair) { return evaluation.perturbed_reward(pair); });
    const Ball level = level_of(state, own_loss);
    const Ball total = sum_of(state);
    Ball own = divergence(1, earned / (r * truth));
    for (const std::size_t pair : evaluation.layout().pairs(state)) {
      own += holder_slack(weighted_term(evaluation, pair, k) / total,
                          baseline.policy()[pair] * evaluation.perturbed_reward(pair) / earned,
                          baseline.reference(pair), own_loss(pair), level, k);
    }
    return own;
  });
  conditions.at_least(
      "with the baseline's rates, the perturbed rewards earn at least local_bound_ceiling, in logarithms", log(truth),
      log(local_bound_ceiling(evaluation, tau, constraint)), slack);

  const Ball epsilon = evaluation.epsilon();
  const Ball ceiling = local_bound_ceiling(evaluation, tau, epsilon);
  conditions.at_least("local_bound_ceiling ≥ local_bound, in logarithms", log(ceiling),
                      log(local_bound(evaluation, tau, epsilon)), jensen_loss(evaluation, k, sum_of));
  const Balls losses =
      worst_log_losses(evaluation, k, [&](std::size_t state) { return log(r * ceiling / sum_of(state)); });
  const Ball reached = evaluation.dynamics().average(
      [&](std::size_t state) { return level_of(state, [&](std::size_t pair) { return losses[pair]; }); });
  state_attainment(evaluation, losses, reached - epsilon / r, ceiling, conditions);
}

}  // namespace

Claim sharp_global_bound_claim() {
  return {{"sharp-global-bound", std::string(kOurs),
           "sharp_global_bound is the exact infimum of perturbed_value over the global set, and is at least "
           "global_bound. If the policy has full support, a model with the baseline's rates attains it.",
           R"(\inf \tilde{J} = \frac{1}{r} \exp(-\varepsilon) (\sum_s d(s) \, H_{\tau}(s))^{1 + \tau})"},
          needs::kLogValue | needs::kTau,
          state_sharp_global};
}

Claim local_bound_ceiling_claim() {
  return {{"local-bound-ceiling", std::string(kOurs),
           "local_bound_ceiling is the infimum of perturbed_value over the local set's models that keep the rates, and "
           "is at least local_bound. So no bound for that set can be above it, but it is not itself a guarantee.",
           R"(\inf \tilde{J} = \frac{1}{r} \exp((1 + \tau / r) \sum_s d(s) \log H_{\tau / r}(s) - \varepsilon / r))"},
          needs::kLogValue | needs::kTau,
          state_local_ceiling};
}

}  // namespace certmdp
