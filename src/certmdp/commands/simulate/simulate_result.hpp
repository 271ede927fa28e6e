#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "certmdp/commands/simulate/clock.hpp"
#include "certmdp/formats/results/result_head.hpp"
#include "certmdp/formats/results/saved_interval.hpp"

namespace certmdp {

/// A mean over paths, beside the enclosure of what it estimates.
struct SimulatedValue {
  struct Interval {
    double lo = 0;
    double hi = 0;
    bool covers_exact = false;
  };

  double mean = 0;
  double standard_error = 0;
  Interval interval_95;
  /// It holds whatever the law, and the verdict rests on it.
  Interval safe_interval;
  SavedInterval exact;
};

struct SimulatedQuantity {
  bool is_by_state = false;
  /// One, or one for each state.
  std::vector<SimulatedValue> values;
};

struct SimulateResult {
  enum class Agreement {
    agrees,
    /// The event clock missed an enclosure, which is a fault.
    disagrees,
    /// Another clock did, as it may.
    biased,
  };

  ModelHead head;
  std::uint64_t seed = 0;
  Clock clock;
  std::size_t paths = 0;
  double path_length = 0;
  double events_per_path = 0;
  double false_alarm_rate = 0;
  /// Empty unless an estimate is by state.
  std::vector<std::string> states;
  std::vector<Named<SimulatedQuantity>> estimates;
  Agreement verdict = Agreement::disagrees;
};

/// As for --clock.
std::string_view clock_word(Clock::Kind kind);

void map_json(const JsonSlot& json, SimulateResult& result);

}  // namespace certmdp
