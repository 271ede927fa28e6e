#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "certmdp/core/numeric/rational.hpp"
#include "certmdp/formats/json/json_input.hpp"

namespace certmdp {

/// A value of a JSON input, with its place, so that every refusal can name both.
/// It refers to the root node, which must outlive it.
class JsonView {
 public:
  explicit JsonView(const JsonNode& root) : root_(&root), node_(&root) {}

  [[nodiscard]] const JsonNode& node() const { return *node_; }
  [[nodiscard]] bool is_null() const { return node_->kind == JsonNode::Kind::null; }
  [[nodiscard]] bool is_binary() const { return node_->kind == JsonNode::Kind::binary_number; }
  [[nodiscard]] bool is_number() const { return node_->kind == JsonNode::Kind::number || is_binary(); }
  [[nodiscard]] bool is_string() const { return node_->kind == JsonNode::Kind::string; }
  [[nodiscard]] bool is_array() const { return node_->kind == JsonNode::Kind::array; }
  [[nodiscard]] bool is_object() const { return node_->kind == JsonNode::Kind::object; }

  /// "$.rates[0][1]". It searches the tree, so it is for messages only.
  [[nodiscard]] std::string path() const;
  /// Refuses with "path is value: rule".
  [[noreturn]] void reject(std::string_view rule) const;

  /// How a number, a boolean or a string is written, or would be.
  [[nodiscard]] std::string text() const;
  /// A quick test that misses other spellings of zero, such as 0.0 in a file.
  [[nodiscard]] bool is_plain_zero() const;
  [[nodiscard]] Rational number() const;
  [[nodiscard]] const std::string& string() const;

  /// The length of an array.
  [[nodiscard]] std::size_t size() const;
  /// Refuses unless this is an array of `count` items, one for each `what`.
  void require_size(std::size_t count, std::string_view what) const;
  [[nodiscard]] JsonView operator[](std::size_t index) const { return {root_, &node_->items[index]}; }

  /// The keys of an object.
  [[nodiscard]] std::vector<std::string> keys() const;
  [[nodiscard]] std::vector<std::pair<std::string, JsonView>> members() const;
  /// Refuses any other key, and suggests the nearest.
  void require_keys_among(const std::vector<std::string>& known) const;
  [[nodiscard]] std::optional<JsonView> find(std::string_view key) const;
  /// Like `find`, but a null counts as absent.
  [[nodiscard]] std::optional<JsonView> given(std::string_view key) const;
  /// Refuses if the key is absent.
  [[nodiscard]] JsonView at(std::string_view key) const;

 private:
  JsonView(const JsonNode* root, const JsonNode* node) : root_(root), node_(node) {}

  const JsonNode* root_;
  const JsonNode* node_;
};

}  // namespace certmdp
