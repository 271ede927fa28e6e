#include "certmdp/commands/simulate/simulation.hpp"

#include <algorithm>
#include <utility>

#include "certmdp/commands/simulate/estimate.hpp"
#include "certmdp/core/theory/refinement.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {
namespace {

constexpr long kExactDigits = 15;
constexpr double kRunFalseAlarm = 1e-9;
constexpr std::size_t kMostOccupancyStates = 1000;
/// In units of 1/r. What is left of the discount is e^−21 < 1e-9, and the intervals allow for it.
constexpr double kDiscountedLength = 21;

/// A quantity's estimates: one, or one for each state.
struct Simulated {
  std::string name;
  std::vector<Estimate> estimates;
};

SimulatedValue beside_exact(const Estimate& estimate, const Ball& exact, double false_alarm) {
  const auto interval = [&](double margin) {
    return SimulatedValue::Interval{estimate.mean() - margin, estimate.mean() + margin,
                                    overlaps(estimate.interval(margin), exact)};
  };
  return {.mean = estimate.mean(),
          .standard_error = estimate.standard_error(),
          .interval_95 = interval(estimate.usual_margin()),
          .safe_interval = interval(estimate.safe_margin(false_alarm)),
          .exact = SavedInterval(exact, kExactDigits)};
}

std::vector<Named<SimulatedQuantity>> compared_with_exact(const Case& problem,
                                                          const std::vector<Simulated>& simulated) {
  std::vector<const Quantity*> wanted;
  double count = 0;
  for (const Simulated& each : simulated) {
    wanted.push_back(&quantity_named(each.name));
    count += static_cast<double>(each.estimates.size());
  }
  const Enclosures exact = enclose_quantities(problem, wanted, {kExactDigits, false, {}});
  std::vector<Named<SimulatedQuantity>> compared;
  for (const std::size_t index : indices(simulated.size())) {
    const auto& [name, estimates] = simulated[index];
    SimulatedQuantity quantity{wanted[index]->shape != Shape::scalar, {}};
    for (const std::size_t entry : indices(estimates.size())) {
      const Ball& enclosure = exact.computed.at(index).entries.at(entry).value();
      if (!enclosure.is_finite()) {
        throw Undecided(name + " has no finite enclosure at the precision cap");
      }
      quantity.values.push_back(beside_exact(estimates[entry], enclosure, kRunFalseAlarm / count));
    }
    compared.push_back({name, std::move(quantity)});
  }
  return compared;
}

SimulateResult::Agreement agreement_of(const std::vector<Named<SimulatedQuantity>>& estimates, Clock clock) {
  using Agreement = SimulateResult::Agreement;
  const auto is_missed = [](const SimulatedValue& value) { return !value.safe_interval.covers_exact; };
  for (const Named<SimulatedQuantity>& quantity : estimates) {
    if (std::ranges::any_of(quantity.value.values, is_missed)) {
      return clock.kind == Clock::Kind::event ? Agreement::disagrees : Agreement::biased;
    }
  }
  return Agreement::agrees;
}

Window window_of(const Case& problem, bool to_horizon) {
  if (to_horizon) {
    return {0, positive_double(problem.horizon.value(), "the horizon")};
  }
  const double discount_rate = positive_double(problem.discount_rate.value(), "the discount rate");
  return {discount_rate, kDiscountedLength / discount_rate};
}

}  // namespace

LoadOptions with_simulation_limits(LoadOptions options, const SimulationSettings& settings) {
  options.require_within_limits = [settings](std::size_t /*states*/, std::size_t /*actions*/, const Case& given) {
    if (settings.to_horizon ? given.horizon : given.discount_rate) {
      require_short_paths(window_of(given, settings.to_horizon), settings.paths, settings.clock, 0);
    }
  };
  return options;
}

SimulateResult simulation_result(const LoadedCase& input, const SimulationSettings& settings) {
  const Case& problem = input.problem;
  if (const auto reason =
          unmet_need(problem, settings.to_horizon ? needs::kPolicy | needs::kInitial | needs::kRewards | needs::kHorizon
                                                  : needs::kValue)) {
    refuse("the model cannot be simulated: {}", reason->message);
  }
  const Window window = window_of(problem, settings.to_horizon);
  const std::vector<double> policy = policy_in_doubles(problem);
  const auto run = [&](const Model& model, bool with_occupancy) {
    const JumpModel jumps(problem, model);
    require_short_paths(
        window, settings.paths, settings.clock,
        std::ranges::min(settings.clock.kind == Clock::Kind::event ? jumps.event_rates : jumps.exit_rates));
    return estimate_paths(PathSampler(jumps, policy, settings.clock), window, settings.paths, settings.seed,
                          with_occupancy);
  };
  const bool with_occupancy = !settings.to_horizon && problem.layout->state_count() <= kMostOccupancyStates;
  const PathEstimates baseline = run(*problem.baseline, with_occupancy);
  std::vector<Simulated> simulated{{settings.to_horizon ? "horizon_value" : "value", {baseline.total_reward}}};
  if (!settings.to_horizon && problem.perturbed != problem.baseline) {
    simulated.push_back({"perturbed_value", {run(*problem.perturbed, false).total_reward}});
  }

  SimulateResult result;
  result.head = model_head("simulate", input);
  result.seed = settings.seed;
  result.clock = settings.clock;
  result.paths = settings.paths;
  result.path_length = window.end;
  result.events_per_path = baseline.mean_stretches - 1;
  result.false_alarm_rate = kRunFalseAlarm;
  if (with_occupancy) {
    simulated.push_back({"occupancy", baseline.occupancy});
    result.states = problem.layout->states;
  }
  result.estimates = compared_with_exact(problem, simulated);
  result.verdict = agreement_of(result.estimates, settings.clock);
  return result;
}

}  // namespace certmdp
