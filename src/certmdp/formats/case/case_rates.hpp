#pragma once

#include "certmdp/core/model/case_parts.hpp"
#include "certmdp/formats/json/json_view.hpp"

namespace certmdp {

/// The jumps that an object gives as "rates" or as "transitions"; nothing if it has neither key.
/// The result has no rewards.
std::optional<Model> read_jumps(const JsonView& object, CaseParts& parts);

}  // namespace certmdp
