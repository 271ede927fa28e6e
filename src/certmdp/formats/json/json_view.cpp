#include "certmdp/formats/json/json_view.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <span>

#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

std::optional<std::string> path_within(const JsonNode& parent, const JsonNode* wanted) {
  if (&parent == wanted) {
    return "";
  }
  const bool is_object = parent.kind == JsonNode::Kind::object;
  for (std::size_t index = is_object ? 1 : 0; index < parent.items.size(); index += is_object ? 2 : 1) {
    if (const auto rest = path_within(parent.items[index], wanted)) {
      return (is_object ? "." + excerpt(parent.items[index - 1].text) : fmt::format("[{}]", index)) + *rest;
    }
  }
  return std::nullopt;
}

/// For names and messages. Whole numbers get plain digits.
std::string text_of(const JsonNode& node) {
  if (node.kind != JsonNode::Kind::binary_number) {
    return node.text;
  }
  std::array<char, 32> text{};
  const bool is_plain = std::abs(node.binary) <= JsonNode::kLargestPlain && node.binary == std::trunc(node.binary);
  const auto written = is_plain ? std::to_chars(text.begin(), text.end(), static_cast<long>(node.binary))
                                : std::to_chars(text.begin(), text.end(), node.binary, std::chars_format::general);
  return {text.data(), written.ptr};
}

std::string shown(const JsonNode& node) {
  constexpr std::size_t kMostItems = 6;
  if (node.kind == JsonNode::Kind::object) {
    return "an object";
  }
  if (node.kind != JsonNode::Kind::array) {
    return node.kind == JsonNode::Kind::string ? '"' + excerpt(node.text) + '"' : excerpt(text_of(node));
  }
  std::vector<std::string> items;
  for (const JsonNode& item : std::span(node.items).first(std::min(node.items.size(), kMostItems))) {
    items.push_back(item.kind == JsonNode::Kind::array ? "[…]" : shown(item));
  }
  return "[" + joined(items, ", ") + (node.items.size() > kMostItems ? ", …]" : "]");
}

}  // namespace

std::string JsonView::path() const { return "$" + path_within(*root_, node_).value_or(""); }

void JsonView::reject(std::string_view rule) const { refuse("{} is {}: {}", path(), shown(*node_), rule); }

std::string JsonView::text() const { return text_of(*node_); }

bool JsonView::is_plain_zero() const { return is_binary() ? node_->binary == 0 : node_->text == "0"; }

Rational JsonView::number() const {
  if (is_binary()) {
    return shortest_decimal(node_->binary);
  }
  if (node_->kind != JsonNode::Kind::number && !is_string()) {
    reject("a number is needed here");
  }
  try {
    return parse_rational(node_->text);
  } catch (const InputError& error) {
    refuse("{}: {}", path(), error.what());
  }
}

const std::string& JsonView::string() const {
  if (!is_string()) {
    reject("a string is needed here");
  }
  return node_->text;
}

std::size_t JsonView::size() const {
  if (!is_array()) {
    reject("an array is needed here");
  }
  return node_->items.size();
}

void JsonView::require_size(std::size_t count, std::string_view what) const {
  if (is_array() && size() == count) {
    return;
  }
  const auto bare_commas = static_cast<std::size_t>(std::ranges::count_if(node_->items, &JsonNode::follows_bare_comma));
  // In a compact file every comma is bare, and then they say nothing.
  const bool has_decimal_commas = is_array() && size() > count && size() - bare_commas <= count &&
                                  (bare_commas + 1 < size() || size() == 2 * count);
  reject(fmt::format("it must be an array of {} {}, one for each {}{}{}", count, count == 1 ? "entry" : "entries", what,
                     is_array() ? fmt::format(", but it has {}", size()) : "",
                     has_decimal_commas ? "; if it has decimal commas, write decimal points" : ""));
}

std::vector<std::string> JsonView::keys() const {
  if (!is_object()) {
    reject("an object is needed here");
  }
  std::vector<std::string> names;
  for (std::size_t index = 0; index < node_->items.size(); index += 2) {
    names.push_back(node_->items[index].text);
  }
  return names;
}

std::vector<std::pair<std::string, JsonView>> JsonView::members() const {
  std::vector<std::pair<std::string, JsonView>> members;
  for (std::string& key : keys()) {
    const JsonView value(root_, &node_->items[2 * members.size() + 1]);
    members.emplace_back(std::move(key), value);
  }
  return members;
}

void JsonView::require_keys_among(const std::vector<std::string>& known) const {
  for (const std::string& key : keys()) {
    if (std::ranges::find(known, key) == known.end()) {
      at(key).reject(fmt::format("the key \"{}\" is unknown; {}", excerpt(key), suggestion(key, known)));
    }
  }
}

std::optional<JsonView> JsonView::find(std::string_view key) const {
  for (std::size_t index = 0; is_object() && index < node_->items.size(); index += 2) {
    if (node_->items[index].text == key) {
      return (*this)[index + 1];
    }
  }
  return std::nullopt;
}

std::optional<JsonView> JsonView::given(std::string_view key) const {
  const std::optional<JsonView> found = find(key);
  return found && found->is_null() ? std::nullopt : found;
}

JsonView JsonView::at(std::string_view key) const {
  const std::optional<JsonView> found = find(key);
  if (!found) {
    refuse("{}.{} is missing", path(), key);
  }
  return *found;
}

}  // namespace certmdp
