#pragma once

#include "certmdp/core/model/case_parts.hpp"
#include "certmdp/formats/json/json_view.hpp"

namespace certmdp {

/// Probabilities by pair, from an array with a row for each state, or from an object with one under each state's label.
/// A row is an array of probabilities, an object of them by the actions' labels, or one action.
std::vector<NumberId> read_labelled_policy(const JsonView& table, CaseParts& parts);

}  // namespace certmdp
