#pragma once

#include <optional>
#include <string>

#include "certmdp/core/model/case.hpp"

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
/// Always met, since ε is 0 unless it is given. Like the other settings' bits, it says what a quantity depends on.
inline constexpr unsigned kEpsilon = 1U << 11U;

inline constexpr unsigned kOccupancy = kPolicy | kInitial | kDiscountRate;
inline constexpr unsigned kValue = kOccupancy | kRewards;
inline constexpr unsigned kLogValue = kOccupancy | kPositiveRewards;
inline constexpr unsigned kOptimum = kDiscountRate | kTau | kRewards;
}  // namespace needs

/// Names a reward that has no logarithm, if there is one.
std::optional<std::string> nonpositive_reward(const Case& problem);

/// Why a quantity or a claim says nothing about a case.
struct SkipReason {
  /// The need that is not met, or `kNothing` for a hypothesis of a claim's own.
  unsigned need = needs::kNothing;
  /// The same words for every case that is skipped for this reason.
  std::string cause;
  /// With the place and the remedy.
  std::string message;
};

/// Nothing if the case meets the needs.
std::optional<SkipReason> unmet_need(const Case& problem, unsigned wanted);

}  // namespace certmdp
