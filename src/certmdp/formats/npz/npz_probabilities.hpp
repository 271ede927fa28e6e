#pragma once

#include <optional>

#include "certmdp/formats/json/json_input.hpp"

namespace certmdp {

/// NumPy users often hold a discrete-time model. With `as_rates` these drop the chance of staying. Without it they
/// refuse rows that all sum to 1 if a state can stay, and otherwise give a notice. Empty rows are not counted.
std::optional<std::string> settle_dense_probabilities(JsonNode& rates, bool as_rates);
std::optional<std::string> settle_listed_probabilities(JsonNode& transitions, bool as_rates);

}  // namespace certmdp
