#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "certmdp/commands/conform/diagnosis/trials.hpp"

namespace certmdp {

enum class Repeatability : std::uint8_t { same, varies, depends_on_history };

/// Sends failing cases again, and then to a freshly started program.
Repeatability probe_repeatability(const Quantity& quantity, const Trials& trials, Implementation& implementation,
                                  const Accuracy& accuracy);

/// Doubles τ, r, the rates and the rewards of a failing case in turn, and says in a sentence how the error moves.
std::optional<std::string> probe_scaling(const SampledAnswer& sample, Implementation& implementation,
                                         const Accuracy& accuracy);

}  // namespace certmdp
