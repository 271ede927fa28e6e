#include "app/options.hpp"
#include "app/output.hpp"
#include "certmdp/commands/simulate/jump_model.hpp"
#include "certmdp/commands/simulate/simulate_report.hpp"
#include "certmdp/commands/simulate/simulation.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {
namespace {

Clock read_simulation_clock(const Arguments& arguments) {
  const std::optional<Rational> step = arguments.number("--step");
  const std::string name =
      step && !arguments.has("--clock") ? "grid" : arguments.choice("--clock", {"event", "hold", "grid"});
  if (step.has_value() != (name == "grid")) {
    refuse("{}", step ? "--step goes only with --clock grid" : "--clock grid needs --step");
  }
  if (step) {
    return {Clock::Kind::grid, positive_double(*step, "--step")};
  }
  return {name == "hold" ? Clock::Kind::hold : Clock::Kind::event};
}

int run_simulate(const Arguments& arguments) {
  SimulationSettings settings;
  settings.clock = read_simulation_clock(arguments);
  settings.paths = arguments.whole("--paths", 2, 100'000'000).value_or(settings.paths);
  settings.seed = read_seed(arguments);
  settings.to_horizon = arguments.has("--horizon");
  const Output output(arguments);
  const LoadOptions options = with_simulation_limits(read_load_options(arguments), settings);
  const SimulateResult result = simulation_result(load_case(arguments.text("FILE").value(), options), settings);
  output.deliver(result, simulate_report);
  return result.verdict == SimulateResult::Agreement::disagrees ? kCheckFailed : kFine;
}

const Registration simulate_command(
    {"simulate",
     70,
     "Draw paths of a model, and set their means beside the exact values",
     "certmdp simulate examples/two_states.json --paths 100000",
     {model_options({"--epsilon"}),
      {{"--clock", Option::Kind::value, "C",
        "When an action is drawn: event (the model itself; default), hold (at jumps) or grid (every --step)"},
       {"--step", Option::Kind::value, "DT", "The step of the grid; implies --clock grid"},
       {"--paths", Option::Kind::value, "N", "Paths to draw, from 2 to 1e8 (default: 10000)"},
       {"--horizon", Option::Kind::value, "T", "Estimate the undiscounted reward over [0, T] instead"},
       seed_option()},
      output_options()},
     run_simulate,
     report_of_saved<SimulateResult, simulate_report>});

}  // namespace
}  // namespace certmdp
