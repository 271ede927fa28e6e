#pragma once

#include <optional>
#include <string>

#include "certmdp/model/case.hpp"

namespace certmdp {

/// What a quantity or a claim asks of a case, as bits to be combined with |.
namespace needs {
inline constexpr unsigned kNothing = 0;
inline constexpr unsigned kPolicy = 1U << 0U;
inline constexpr unsigned kInitial = 1U << 1U;
inline constexpr unsigned kDiscountRate = 1U << 2U;
inline constexpr unsigned kTau = 1U << 3U;
inline constexpr unsigned kRewards = 1U << 4U;
inline constexpr unsigned kPositiveRewards = 1U << 5U;
inline constexpr unsigned kUniformReference = 1U << 6U;
inline constexpr unsigned kHorizon = 1U << 7U;
inline constexpr unsigned kSteps = 1U << 8U;
inline constexpr unsigned kFewStates = 1U << 9U;
inline constexpr unsigned kPositiveTau = 1U << 10U;

inline constexpr unsigned kOccupancy = kPolicy | kInitial | kDiscountRate;
inline constexpr unsigned kValue = kOccupancy | kRewards;
inline constexpr unsigned kLogValue = kOccupancy | kPositiveRewards;
inline constexpr unsigned kOptimum = kDiscountRate | kTau | kRewards;
}  // namespace needs

/// Names a reward that has no logarithm, if there is one.
std::optional<std::string> nonpositive_reward(const Case& problem);

/// Why the case does not meet the needs, with the remedy; nothing if it does.
std::optional<std::string> unmet_need(const Case& problem, unsigned wanted);

}  // namespace certmdp
