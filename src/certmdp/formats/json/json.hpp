#pragma once

#include <nlohmann/json.hpp>
#include <string>

namespace certmdp {

/// For what the program writes, and for reading its own results back. Users' input goes through json_input.hpp.
using Json = nlohmann::ordered_json;

/// Indented, with short arrays and objects on one line, and a final newline. Invalid UTF-8 is replaced.
std::string to_text(const Json& json);

/// On one line, without a newline.
std::string to_line(const Json& json);

}  // namespace certmdp
