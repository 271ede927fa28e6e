#include "certmdp/commands/simulate/statistical_claims.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "certmdp/commands/simulate/estimate.hpp"
#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/core/solve/horizon.hpp"
#include "certmdp/core/theory/values.hpp"
#include "certmdp/formats/case/case_reader.hpp"
#include "certmdp/generate/draws.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

constexpr double kClaimFalseAlarm = 1e-9;
/// Every case here has r = 1. The intervals allow for the e^−9 of the discount that is left.
constexpr Window kClaimWindow{1, 9};

/// Each rate moves the occupancy, and the actions' exit rates differ, so that holding an action moves it too.
constexpr std::string_view kTriangleCase = R"({
  "discount_rate": 1, "tau": 0, "initial": 0, "rewards": [[1, 2], [8, 6], [0, null]],
  "policy": [["2/3", "1/3"], ["2/3", "1/3"], [1, 0]],
  "rates": [[[0, 2, 0], [0, 0, 4]], [[2, 0, 0], [0, 0, 4]], [[2, 0, 0], null]],
  "perturbed": {"rates": [[[0, 0.5, 0], [0, 0, 6]], [[1, 0, 0], [0, 0, 2]], [[1, 0, 0], null]]}})";

/// The policy hurries to state 1 and then lingers, so an action that outlives its state is costly.
constexpr std::string_view kLagCase = R"({
  "discount_rate": 1, "tau": 0, "initial": 0, "rewards": [[0, 0], [1, 0]], "policy": [[0.1, 0.9], [0.9, 0.1]],
  "rates": [[[0, 0.25], [0, 1]], [[0.25, 0], [0.5, 0]]]})";

/// A case, with the simulator's view of it and the solvers'.
struct Bench {
  Bench(std::string_view text, Clock wanted, const Tampering& tamper)
      : exact(parse_case(text), Precision{}),
        model(exact.problem(), *exact.problem().baseline),
        policy(policy_in_doubles(exact.problem())),
        clock(wanted) {
    if (tamper) {
      tamper(model, clock);
      model.sum_rates();
    }
  }

  [[nodiscard]] PathSampler sampler() const { return {model, policy, clock}; }

  Evaluation exact;
  JumpModel model;
  std::vector<double> policy;
  Clock clock;
};

Evidence sampled_evidence(bool holds, std::size_t paths, std::string_view where,
                          std::vector<std::pair<std::string, std::string>> facts) {
  facts.emplace_back("False-alarm rate",
                     fmt::format("At most {:g} for a seed, by the empirical Bernstein bound", kClaimFalseAlarm));
  return {holds ? Standing::tested : Standing::refuted,
          fmt::format("{} simulated paths {}; false-alarm rate at most {:g}", paths, where, kClaimFalseAlarm),
          std::move(facts),
          {}};
}

struct Match {
  std::string label;
  Estimate estimate;
  Ball exact;
};

Evidence evidence_of(const std::vector<Match>& matches) {
  bool holds = true;
  std::vector<std::pair<std::string, std::string>> facts;
  for (const Match& match : matches) {
    const double margin = match.estimate.safe_margin(kClaimFalseAlarm / static_cast<double>(matches.size()));
    holds = holds && overlaps(match.estimate.interval(margin), match.exact);
    facts.emplace_back(match.label, fmt::format("simulated {:.5f} ± {:.5f}, enclosed {}", match.estimate.mean(), margin,
                                                to_text(match.exact)));
  }
  return sampled_evidence(holds, static_cast<std::size_t>(matches.front().estimate.draws.count()),
                          "of a case with 3 states", std::move(facts));
}

Evidence check_simulated_value(std::uint64_t seed, const Tampering& tamper) {
  const Bench bench(kTriangleCase, {}, tamper);
  const PathEstimates paths = estimate_paths(bench.sampler(), kClaimWindow, 200'000, seed);
  return evidence_of({{"Value", paths.total_reward, value(bench.exact)}});
}

Evidence check_simulated_occupancy(std::uint64_t seed, const Tampering& tamper) {
  const Bench bench(kTriangleCase, {}, tamper);
  const PathEstimates paths = estimate_paths(bench.sampler(), kClaimWindow, 700'000, seed, true);
  std::vector<Match> matches;
  for (const std::size_t state : indices(paths.occupancy.size())) {
    matches.push_back({fmt::format("d({})", state), paths.occupancy[state], bench.exact.dynamics().occupancy()[state]});
  }
  return evidence_of(matches);
}

/// The π-mixed rates as [state][next state].
std::vector<std::vector<double>> mixed_rates(const JumpModel& model, const std::vector<double>& policy) {
  const std::size_t count = model.layout->state_count();
  std::vector mixed(count, std::vector<double>(count));
  for (const std::size_t pair : indices(policy.size())) {
    for (const std::size_t jump : model.jumps(pair)) {
      mixed[model.layout->state_of(pair)][model.targets[jump]] += policy[pair] * model.rates[jump];
    }
  }
  return mixed;
}

Evidence check_likelihood_ratio(std::uint64_t seed, const Tampering& tamper) {
  constexpr int kLength = 2;
  // A bound on |log-likelihood ratio|. Here a jump adds at most log 4 and a unit of time at most 2, so to pass it
  // takes 41 events of a clock of rate 4. That has probability below 1e-15, and moves the mean by less than 1e-12.
  constexpr double kLargestRatio = 60;
  const Bench bench(kTriangleCase, {}, tamper);
  const Case& problem = bench.exact.problem();
  const auto rates = mixed_rates(JumpModel(problem, *problem.baseline), bench.policy);
  const auto perturbed = mixed_rates(JumpModel(problem, *problem.perturbed), bench.policy);
  const PathSampler sampler = bench.sampler();
  const auto measure = [&](Chance& chance, std::span<double> figures) {
    double ratio = 0;
    sampler.draw(kLength, chance, [&](const Stretch& stretch) {
      const std::size_t state = stretch.from.state;
      for (const std::size_t next : indices(rates.size())) {
        ratio -= (rates[state][next] - perturbed[state][next]) * (stretch.to.time - stretch.from.time);
      }
      if (stretch.to.state != state) {
        ratio += std::log(rates[state][stretch.to.state] / perturbed[state][stretch.to.state]);
      }
    });
    figures[0] = std::clamp(ratio, -kLargestRatio, kLargestRatio);
  };
  const Estimate ratio{measure_paths(1'000'000, 1, seed, measure).front(), 2 * kLargestRatio, 1e-9};
  return evidence_of({{"Mean log-likelihood ratio, T = 2", ratio,
                       total_reward(bench.exact.dynamics().chain(), bench.exact.baseline().initial(),
                                    bench.exact.policy_entropy_rate(), bench.exact.enclose(kLength))}});
}

Evidence check_grid_bias(std::uint64_t seed, const Tampering& tamper) {
  constexpr std::array kSteps{0.8, 0.4, 0.2};
  constexpr std::size_t kPaths = 200'000;
  std::vector<std::pair<std::string, std::string>> facts;
  bool holds = true;
  std::optional<Ball> coarser;
  for (const double step : kSteps) {
    const Bench bench(kLagCase, {Clock::Kind::grid, step}, tamper);
    const Estimate total =
        estimate_paths(bench.sampler(), kClaimWindow, kPaths, mixed_seed(seed, facts.size())).total_reward;
    const double margin = total.safe_margin(kClaimFalseAlarm / kSteps.size());
    const Ball bias = total.interval(margin) - value(bench.exact);
    const Ball two_to_three_fifths = hull(bench.exact.enclose(Rational(2, 5)), bench.exact.enclose(Rational(3, 5)));
    holds = holds && !overlaps(bias, 0) && (!coarser || overlaps(bias, *coarser * two_to_three_fifths));
    facts.emplace_back(
        fmt::format("Bias at Δt = {}", step),
        fmt::format("{:.4f} ± {:.4f}, or {:.3f} Δt", bias.approximate(), margin, bias.approximate() / step));
    coarser = bias;
  }
  return sampled_evidence(holds, kPaths, "at each of 3 steps, on a case with 2 states", std::move(facts));
}

}  // namespace

std::vector<Entry> statistical_entries(const Tampering& tamper) {
  const auto entry = [&](ClaimText text, Evidence (*check)(std::uint64_t, const Tampering&)) {
    const std::uint64_t stream = stable_hash(text.id);
    return Entry{{std::move(text), needs::kNothing, {}},
                 EntryKind::statistical,
                 Standing::tested,
                 false,
                 [=](std::uint64_t seed) { return check(mixed_seed(seed, stream), tamper); }};
  };
  return {entry({"simulated-value", "Section 2, Appendix B.1",
                 "The mean discounted reward of event-driven paths is the value that the linear solver encloses.",
                 R"(E \int_0^{\infty} e^{-r t} R(S_t, A_t) \, dt = J)"},
                check_simulated_value),
          entry({"simulated-occupancy", "Section 2, Appendix B.1",
                 "The mean discounted share of time that event-driven paths spend in each state is the enclosed "
                 "occupancy.",
                 R"(r \int_0^{\infty} e^{-r t} P(S_t = s) \, dt = d(s))"},
                check_simulated_occupancy),
          entry({"simulated-likelihood-ratio", "Proof of Theorem 3.6",
                 "The mean log-likelihood ratio of the baseline's paths against the perturbed model is the mean "
                 "integral of the entropy rate of the π-mixed rates. This is the proof's Girsanov step.",
                 R"(E \log \frac{dP}{d\tilde{P}} = E \int_0^T \ell^{\pi}(S_t) \, dt)"},
                check_likelihood_ratio),
          entry({"simulated-grid-bias", "Appendix F",
                 "Drawing actions only on a grid biases the value in proportion to the step: on the test case the bias "
                 "is not zero, and each halving of the step leaves between 2/5 and 3/5 of it.",
                 R"(J_{\Delta t} - J = c \, \Delta t + O(\Delta t^2))"},
                check_grid_bias)};
}

}  // namespace certmdp
