#pragma once

#include "certmdp/core/model/case_parts.hpp"
#include "certmdp/formats/files/input_file.hpp"
#include "certmdp/formats/json/json.hpp"

namespace certmdp {

/// Sets the policy from a "certmdp-policy/1" file, or from a bare [state][action] array.
/// Names in the file must be the model's own, in its order.
void read_policy_file(const InputFile& file, CaseParts& parts);

/// A "certmdp-policy/1" document for probabilities by pair. Its key "about" is free for the writer's notes.
Json policy_to_json(const Layout& layout, const std::vector<double>& policy);

}  // namespace certmdp
