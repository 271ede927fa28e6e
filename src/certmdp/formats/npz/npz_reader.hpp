#pragma once

#include "certmdp/core/model/case_parts.hpp"
#include "certmdp/formats/npz/npz_arrays.hpp"

namespace certmdp {

/// Reads an .npz whose arrays are named like the keys of a case file, and checks it by the same rules.
/// `as_rates` takes rows of probabilities as rates.
CaseParts read_npz(std::string_view bytes, AxisOrder layout, bool as_rates);

}  // namespace certmdp
