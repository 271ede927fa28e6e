#pragma once

#include "certmdp/io/json_view.hpp"
#include "certmdp/model/case_parts.hpp"

namespace certmdp {

/// The jumps that an object gives as "rates" or as "transitions"; nothing if it has neither key.
/// The result has no rewards.
std::optional<Model> read_jumps(const JsonView& object, CaseParts& parts);

}  // namespace certmdp
