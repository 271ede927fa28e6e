#include "certmdp/core/filter/lanes.hpp"

namespace certmdp {

void take_logarithms(std::span<Lanes> values, LaneBuffer& scratch) {
  scratch.resize(std::max(scratch.size(), values.size() * kLanes));
  vectorized([&] {
    double* const logs = scratch.data();
    for (std::size_t index = 0; index < values.size(); ++index) {
      for_each_lane([&](std::size_t lane) { logs[index * kLanes + lane] = values[index].middles[lane]; });
    }
    log_in_place({logs, values.size() * kLanes});
    for (std::size_t index = 0; index < values.size(); ++index) {
      values[index].fill([&](std::size_t lane) { return log_from(values[index][lane], logs[index * kLanes + lane]); });
    }
  });
}

}  // namespace certmdp
