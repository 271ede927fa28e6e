#pragma once

#include <cstddef>
#include <cstdint>

#include "certmdp/commands/simulate/clock.hpp"
#include "certmdp/commands/simulate/simulate_result.hpp"
#include "certmdp/formats/load/load.hpp"

namespace certmdp {

struct SimulationSettings {
  Clock clock;
  std::size_t paths = 10'000;
  std::uint64_t seed = 1;
  /// Whether to estimate the undiscounted reward up to the case's horizon, in place of the discounted quantities.
  bool to_horizon = false;
};

/// Has the loader refuse a family before it is built, if its settings alone are beyond a limit.
LoadOptions with_simulation_limits(LoadOptions options, const SimulationSettings& settings);

/// Estimates from paths, beside enclosures.
SimulateResult simulation_result(const LoadedCase& input, const SimulationSettings& settings);

}  // namespace certmdp
