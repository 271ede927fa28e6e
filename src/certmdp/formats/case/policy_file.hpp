#pragma once

#include <string>
#include <vector>

#include "certmdp/core/model/case_parts.hpp"
#include "certmdp/formats/files/input_file.hpp"

namespace certmdp {

/// Sets the policy from a "certmdp-policy/1" file, a bare array, an .npy file or CSV.
/// Names in the file must be the model's own, in its order.
void read_policy_file(const InputFile& file, CaseParts& parts);

/// A "certmdp-policy/1" file for probabilities by pair. `about` is the writer's notes, as JSON text.
std::string policy_file_text(const Layout& layout, const std::vector<double>& policy, const std::string& about);
std::string policy_file_text(const Layout& layout, const std::vector<Rational>& policy);

}  // namespace certmdp
