#pragma once

#include <string>

#include "certmdp/formats/json/json_input.hpp"

namespace certmdp {

// For trees that are built from a caller's own data.

JsonNode null_node();
/// The number means the shortest decimal that gives the double back.
JsonNode number_node(double value);
JsonNode string_node(std::string text);
JsonNode array_node(std::vector<JsonNode> items = {});
JsonNode object_node();
void add_member(JsonNode& object, std::string key, JsonNode value);

/// The SHA-256 of its structure and its values.
std::string tree_digest(const JsonNode& root);

}  // namespace certmdp
