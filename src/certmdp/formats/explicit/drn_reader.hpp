#pragma once

#include <optional>

#include "certmdp/formats/explicit/explicit_model.hpp"

namespace certmdp {

/// Storm's DRN format, from decoded text. A file with several reward models needs the name of one.
/// An action's reward is earned at each jump, so its rate is the reward times the exit rate.
ExplicitModel read_drn(std::string_view text, const std::optional<std::string>& reward_model, bool as_rates);

}  // namespace certmdp
