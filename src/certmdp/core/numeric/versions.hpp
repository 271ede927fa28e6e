#pragma once

#include <string>
#include <utility>
#include <vector>

namespace certmdp {

/// The name and version of each library whose arithmetic a verdict rests on.
std::vector<std::pair<std::string, std::string>> numeric_library_versions();

}  // namespace certmdp
