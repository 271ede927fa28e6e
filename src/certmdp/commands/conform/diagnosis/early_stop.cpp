#include "certmdp/commands/conform/diagnosis/early_stop.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "certmdp/commands/conform/diagnosis/discrete_solver.hpp"

namespace certmdp {
namespace {

/// One sweep's change to V.
struct SweepChange {
  double size = kUnbounded;
  double span = kUnbounded;
};

struct StoppedIteration {
  /// Entry n is of sweep n. The last is the sweep after the one that was replied.
  std::vector<SweepChange> changes{{}};
  /// What turns a change into a bound on the error: γ/(1 − γ).
  double reach = 0;

  [[nodiscard]] std::size_t sweeps() const { return changes.size() - 2; }
};

std::optional<StoppedIteration> iterate_to_reply(const SampledAnswer& sample, double clock) {
  constexpr std::size_t kMostSweeps = 20'000;
  const DiscreteSolver solver(sample.problem, clock);
  const std::vector<double> optimal = values_of(sample.right.at("optimal_state_value"));
  StoppedIteration iteration;
  iteration.reach = clock / sample.problem.r;
  std::vector<double> values(optimal.size());
  for (bool is_found = false; iteration.changes.size() < kMostSweeps;) {
    std::vector<double> change = std::exchange(values, solver.sweep(values));
    std::ranges::transform(values, change, change.begin(), std::minus());
    iteration.changes.push_back({largest_size(change), std::ranges::max(change) - std::ranges::min(change)});
    if (is_found) {
      return iteration;
    }
    const double mean = std::inner_product(values.begin(), values.end(), sample.problem.initial.begin(), 0.0);
    const double left_over = sample.distance_to(sample.quantity->shape == Shape::scalar ? std::vector{mean} : values);
    // Two sweeps differ by about 1 − γ of the error, and only one of them may fit.
    is_found = left_over < sample.error() * std::min(sample.sliver * 10, 0.1 / (1 + iteration.reach));
    if (!is_found && iteration.changes.back().size * iteration.reach < sample.error() / 2) {
      break;
    }
  }
  return std::nullopt;
}

/// Whether one threshold separates the last sweep of each iteration from the sweep before it. A program may reply with
/// the values before its last sweep, and may scale the threshold by (1 − γ)/γ.
bool share_a_threshold(const std::vector<StoppedIteration>& iterations, double SweepChange::*measure) {
  for (const std::size_t lag : {0, 1}) {
    for (const bool is_scaled : {false, true}) {
      double stopped = 0;
      double went_on = kUnbounded;
      for (const StoppedIteration& each : iterations) {
        const double factor = is_scaled ? each.reach : 1;
        stopped = std::max(stopped, factor * each.changes[each.sweeps() + lag].*measure);
        went_on = std::min(went_on, factor * each.changes[each.sweeps() + lag - 1].*measure);
      }
      if (stopped < went_on) {
        return true;
      }
    }
  }
  return false;
}

Explanation stopping_rule(const std::vector<StoppedIteration>& iterations) {
  constexpr std::size_t kFewestToTell = 4;
  const std::size_t sweeps = iterations.front().sweeps();
  if (iterations.size() >= kFewestToTell) {
    if (std::ranges::count(iterations, sweeps, &StoppedIteration::sweeps) == std::ssize(iterations)) {
      return {"too-few-iterations", fmt::format("too few iterations: value iteration stops after {} sweeps", sweeps)};
    }
    if (share_a_threshold(iterations, &SweepChange::size)) {
      return {"loose-stopping-rule", "value iteration stops at too large a step; the error is that times γ/(1 − γ)"};
    }
    if (share_a_threshold(iterations, &SweepChange::span)) {
      return {"stops-on-span",
              "value iteration stops on the span of its step, which settles the policy but leaves V off by a constant"};
    }
  }
  return {"stops-early", "value iteration stops before it has converged"};
}

}  // namespace

std::optional<Explanation> explain_by_early_stop(const SampledAnswers& samples) {
  for (const std::size_t rule : indices(usual_clocks(samples.wrong.front().problem).size())) {
    std::vector<StoppedIteration> iterations;
    const auto count = count_if_most(samples.wrong, [&](const SampledAnswer& sample) {
      std::optional<StoppedIteration> found = iterate_to_reply(sample, usual_clocks(sample.problem)[rule]);
      if (found) {
        iterations.push_back(std::move(*found));
      }
      return found.has_value();
    });
    if (count) {
      Explanation explanation = stopping_rule(iterations);
      explanation.evidence = fit_sentence(*count, samples);
      return explanation;
    }
  }
  return std::nullopt;
}

}  // namespace certmdp
