#include "certmdp/formats/json/json_nodes.hpp"

#include <array>
#include <bit>
#include <cmath>
#include <utility>

#include "certmdp/formats/files/input_file.hpp"

namespace certmdp {
namespace {

/// No UTF-8 text has the bytes that mark where a node starts and ends, and a double has a fixed length.
void append_flattened(const JsonNode& node, std::string& bytes) {
  bytes += static_cast<char>(0xF8U + static_cast<unsigned>(node.kind));
  if (node.kind == JsonNode::Kind::binary_number) {
    const auto word = std::bit_cast<std::array<char, sizeof(double)>>(node.binary);
    bytes.append(word.data(), word.size());
    return;
  }
  bytes += node.text;
  for (const JsonNode& item : node.items) {
    append_flattened(item, bytes);
  }
  bytes += '\xFF';
}

}  // namespace

JsonNode null_node() { return {JsonNode::Kind::null, false, "null", {}}; }

JsonNode number_node(double value) {
  if (!std::isfinite(value)) {
    return {JsonNode::Kind::number, false, std::isnan(value) ? "NaN" : value > 0 ? "Infinity" : "-Infinity", {}};
  }
  return {JsonNode::Kind::binary_number, false, {}, {}, value == 0 ? 0 : value};
}

JsonNode string_node(std::string text) { return {JsonNode::Kind::string, false, std::move(text), {}}; }
JsonNode array_node(std::vector<JsonNode> items) { return {JsonNode::Kind::array, false, {}, std::move(items)}; }
JsonNode object_node() { return {JsonNode::Kind::object, false, {}, {}}; }

void add_member(JsonNode& object, std::string key, JsonNode value) {
  object.items.push_back(string_node(std::move(key)));
  object.items.push_back(std::move(value));
}

std::string tree_digest(const JsonNode& root) {
  std::string bytes;
  append_flattened(root, bytes);
  return sha256(bytes);
}

}  // namespace certmdp
