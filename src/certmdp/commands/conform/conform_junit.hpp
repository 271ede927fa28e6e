#pragma once

#include <string>

#include "certmdp/commands/conform/conform_result.hpp"

namespace certmdp {

/// The text of junit.xml: a test for each case, and for each other reason to fail.
std::string conform_junit(const ConformResult& result);

}  // namespace certmdp
