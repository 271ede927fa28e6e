#pragma once

#include "certmdp/commands/sweep/sweep_result.hpp"
#include "certmdp/render/document.hpp"

namespace certmdp {

// The names of the report's figures.
inline constexpr const char* kRegionsMap = "regions";
inline constexpr const char* kRewardRegionsMap = "regions-reward-and-g";
inline constexpr const char* kValueMap = "true-value";
inline constexpr const char* kRatioMap = "value-ratio";

/// The part of the report that the terminal shows, without the cost of the rest.
Document sweep_summary(const SweepResult& result);

Document sweep_report(const SweepResult& result);

}  // namespace certmdp
