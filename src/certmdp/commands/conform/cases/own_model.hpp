#pragma once

#include <optional>
#include <string>

#include "certmdp/commands/conform/cases/request.hpp"

namespace certmdp {

/// A user's model as a request: each number goes to the nearest float32, and each distribution to multiples of 2⁻²⁴,
/// with the same zeros. `tau` replaces the file's.
Request own_model_request(const std::string& path, const std::optional<Rational>& tau);

}  // namespace certmdp
