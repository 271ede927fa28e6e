#pragma once

#include <string>

#include "certmdp/commands/conform/suite.hpp"

namespace certmdp {

/// The cases with their enclosures and tolerances, as JSON text in the format "certmdp-vectors/1".
std::string vectors_text(const Suite& suite, const std::vector<Request>& requests);

}  // namespace certmdp
