#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "certmdp/commands/simulate/paths.hpp"
#include "certmdp/formats/json/json.hpp"
#include "certmdp/formats/load/load.hpp"

namespace certmdp {

struct SimulationSettings {
  Clock clock;
  std::size_t paths = 10'000;
  std::uint64_t seed = 1;
  /// Whether to estimate the undiscounted reward up to the case's horizon, in place of the discounted quantities.
  bool to_horizon = false;
};

/// What `simulate` reports: estimates beside enclosures. Its "verdict" is "agrees", "disagrees" (the event clock
/// missed an enclosure, which is a fault) or "biased" (another clock did, as it may).
Json simulation_result(const LoadedCase& input, const SimulationSettings& settings);

}  // namespace certmdp
