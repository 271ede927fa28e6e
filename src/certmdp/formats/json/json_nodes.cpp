#include "certmdp/formats/json/json_nodes.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <utility>

#include "certmdp/formats/files/input_file.hpp"

namespace certmdp {
namespace {

/// No UTF-8 text has the bytes that mark where a node starts and ends.
void append_flattened(const JsonNode& node, std::string& bytes) {
  bytes += static_cast<char>(0xF8U + static_cast<unsigned>(node.kind));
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
  // Plain digits for whole numbers, which may be indices.
  constexpr double kLargestPlain = 1e15;
  std::array<char, 32> text{};
  const bool is_plain = std::abs(value) < kLargestPlain && value == std::trunc(value);
  const auto written = is_plain ? std::to_chars(text.begin(), text.end(), static_cast<long>(value))
                                : std::to_chars(text.begin(), text.end(), value, std::chars_format::general);
  return {JsonNode::Kind::number, false, {text.data(), written.ptr}, {}};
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
