#include "certmdp/commands/simulate/simulation.hpp"

#include <array>

#include "certmdp/commands/simulate/estimate.hpp"
#include "certmdp/formats/results/results.hpp"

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

Json estimate_to_json(const Estimate& estimate, const Ball& exact, double false_alarm) {
  const auto interval = [&](double margin) {
    return Json{{"lo", estimate.mean() - margin},
                {"hi", estimate.mean() + margin},
                {"covers_exact", overlaps(estimate.interval(margin), exact)}};
  };
  return {{"mean", estimate.mean()},
          {"standard_error", estimate.standard_error()},
          {"interval_95", interval(estimate.usual_margin())},
          {"safe_interval", interval(estimate.safe_margin(false_alarm))},
          {"exact", enclosure_to_json(exact, kExactDigits)}};
}

/// Adds "estimates" to the result, and says whether every safe interval meets its enclosure.
bool add_estimates(Json& result, const Case& problem, const std::vector<Simulated>& simulated) {
  std::vector<const Quantity*> wanted;
  double count = 0;
  for (const Simulated& each : simulated) {
    wanted.push_back(&quantity_named(each.name));
    count += static_cast<double>(each.estimates.size());
  }
  const Enclosures exact = enclose_quantities(problem, wanted, {kExactDigits, false, {}});
  bool agrees = true;
  for (const std::size_t index : indices(simulated.size())) {
    Json entries = Json::array();
    for (const Estimate& estimate : simulated[index].estimates) {
      const Ball& enclosure = exact.computed.at(index).entries.at(entries.size()).value();
      if (!enclosure.is_finite()) {
        throw Undecided(simulated[index].name + " has no finite enclosure at the precision cap");
      }
      entries.push_back(estimate_to_json(estimate, enclosure, kRunFalseAlarm / count));
      agrees = agrees && entries.back().at("safe_interval").at("covers_exact").get<bool>();
    }
    result["estimates"][simulated[index].name] = wanted[index]->shape == Shape::scalar ? entries.front() : entries;
  }
  return agrees;
}

Window window_of(const Case& problem, bool to_horizon) {
  if (const auto reason = unmet_need(
          problem, to_horizon ? needs::kPolicy | needs::kInitial | needs::kRewards | needs::kHorizon : needs::kValue)) {
    refuse("the model cannot be simulated: {}", reason->message);
  }
  if (to_horizon) {
    return {0, positive_double(problem.horizon.value(), "the horizon")};
  }
  const double discount_rate = positive_double(problem.discount_rate.value(), "the discount rate");
  return {discount_rate, kDiscountedLength / discount_rate};
}

}  // namespace

Json simulation_result(const LoadedCase& input, const SimulationSettings& settings) {
  const Case& problem = input.problem;
  const Window window = window_of(problem, settings.to_horizon);
  const std::vector<double> policy = policy_in_doubles(problem);
  const auto run = [&](const Model& model, bool with_occupancy) {
    const JumpModel jumps(problem, model);
    return estimate_paths(PathSampler(jumps, policy, settings.clock), window, settings.paths, settings.seed,
                          with_occupancy);
  };
  const bool with_occupancy = !settings.to_horizon && problem.layout->state_count() <= kMostOccupancyStates;
  const PathEstimates baseline = run(*problem.baseline, with_occupancy);
  std::vector<Simulated> simulated{{settings.to_horizon ? "horizon_value" : "value", {baseline.total_reward}}};
  if (!settings.to_horizon && problem.perturbed != problem.baseline) {
    simulated.push_back({"perturbed_value", {run(*problem.perturbed, false).total_reward}});
  }

  constexpr std::array<std::string_view, 3> kClockNames{"event", "hold", "grid"};
  Json result = result_header("simulate", input);
  result["seed"] = settings.seed;
  result["clock"] = kClockNames.at(static_cast<std::size_t>(settings.clock.kind));
  result["step"] = settings.clock.kind == Clock::Kind::grid ? Json(settings.clock.step) : Json();
  result["paths"] = settings.paths;
  result["path_length"] = window.end;
  result["events_per_path"] = baseline.mean_stretches - 1;
  result["false_alarm_rate"] = kRunFalseAlarm;
  if (with_occupancy) {
    simulated.push_back({"occupancy", baseline.occupancy});
    result["states"] = problem.layout->states;
  }
  const bool agrees = add_estimates(result, problem, simulated);
  result["verdict"] = agrees ? "agrees" : (settings.clock.kind == Clock::Kind::event ? "disagrees" : "biased");
  return result;
}

}  // namespace certmdp
