#pragma once

#include <optional>

#include "certmdp/core/model/case_parts.hpp"

namespace certmdp {

/// Reads an .npz whose arrays are named like the keys of a case file, and checks it by the same rules.
/// `layout` names the order of the rates' axes; `as_rates` takes rows of probabilities as rates.
CaseParts read_npz(std::string_view bytes, const std::optional<std::string>& layout, bool as_rates);

}  // namespace certmdp
