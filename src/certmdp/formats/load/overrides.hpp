#pragma once

#include "certmdp/core/model/case_parts.hpp"
#include "certmdp/formats/load/load.hpp"

namespace certmdp {

/// Applies --tau, --epsilon, --discount-rate, --horizon and --steps.
void override_settings(const LoadOptions& options, Case& problem);

/// Applies --policy and --initial, where they name something that every format has. A policy file joins `sources`.
void override_distributions(const LoadOptions& options, CaseParts& parts, std::vector<Source>& sources);

/// Checks `loaded.requested_shift`, and applies it unless `options` defer it.
void shift_rewards(const LoadOptions& options, LoadedCase& loaded);

}  // namespace certmdp
