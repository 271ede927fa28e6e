#pragma once

#include <string_view>

#include "certmdp/language/family/family.hpp"

namespace certmdp {

/// Reads a "certmdp-family/1" file from decoded text.
Family read_family(std::string_view text);

}  // namespace certmdp
