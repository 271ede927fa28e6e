#pragma once

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "certmdp/support/named.hpp"

namespace certmdp {

using Json = nlohmann::ordered_json;

/// A place in a result's JSON that is either being written or being read.
///
/// One function `map_json(const JsonSlot&, T&)` lists the keys of a struct for both directions, so the two cannot drift
/// apart. Reading refuses a value that is missing or of the wrong type, by its path.
class JsonSlot {
 public:
  static JsonSlot for_writing(Json& target);
  static JsonSlot for_reading(const Json& source);

  [[nodiscard]] bool is_read() const { return target_ == nullptr; }

  template <typename Value>
  void field(std::string_view key, Value& value) const {
    map_json(member(key), value);
  }
  /// A key that is left out when there is no value. `field` writes null instead.
  template <typename Value>
  void omittable_field(std::string_view key, std::optional<Value>& value) const {
    if (is_read() ? has(key) : value.has_value()) {
      field(key, is_read() ? value.emplace(Value{}) : *value);
    }
  }
  /// A key that files of an earlier release lack. Reading those leaves the value as it is.
  template <typename Value>
  void newer_field(std::string_view key, Value& value) const {
    if (!is_read() || has(key)) {
      field(key, value);
    }
  }
  /// A key that follows from the other fields, and so is written and not read.
  template <typename Value>
  void derived_field(std::string_view key, Value value) const {
    if (!is_read()) {
      field(key, value);
    }
  }

  /// One of the `choices`, as its word.
  template <typename Enum>
  void word(Enum& value, std::initializer_list<Enum> choices,
            std::type_identity_t<std::string_view (*)(Enum)> word_of) const;

  // For the overloads of map_json. A slot refers to its parent, which must outlive it.
  [[nodiscard]] JsonSlot member(std::string_view key) const;
  [[nodiscard]] JsonSlot item(std::size_t index) const;
  /// Makes an array of `size` items, or an empty object; when reading, gives the array's size, or the object's keys.
  std::size_t as_array(std::size_t size) const;
  [[nodiscard]] std::vector<std::string> as_object() const;
  /// For reading only.
  [[nodiscard]] bool has(std::string_view key) const;
  [[nodiscard]] bool is_null() const;
  [[nodiscard]] bool is_array() const;
  [[noreturn]] void reject(std::string_view rule) const;

  /// The value itself, for a part that has a format of its own.
  [[nodiscard]] const Json& source() const { return *source_; }
  [[nodiscard]] Json& target() const { return *target_; }

 private:
  JsonSlot() = default;
  [[nodiscard]] std::string path() const;

  const Json* source_ = nullptr;
  Json* target_ = nullptr;
  const JsonSlot* parent_ = nullptr;
};

void map_json(const JsonSlot& json, std::string& value);
void map_json(const JsonSlot& json, bool& value);
void map_json(const JsonSlot& json, long& value);
void map_json(const JsonSlot& json, std::size_t& value);
/// A number that is not finite is null, and null is read as NaN.
void map_json(const JsonSlot& json, double& value);

template <typename Value>
void map_json(const JsonSlot& json, std::optional<Value>& value) {
  if (json.is_read() ? !json.is_null() : value.has_value()) {
    map_json(json, json.is_read() ? value.emplace(Value{}) : *value);
  }
}

template <typename Value>
void map_json(const JsonSlot& json, std::vector<Value>& values) {
  values.resize(json.as_array(values.size()));
  for (std::size_t index = 0; index < values.size(); ++index) {
    map_json(json.item(index), values[index]);
  }
}

template <typename First, typename Second>
void map_json(const JsonSlot& json, std::pair<First, Second>& pair) {
  if (json.as_array(2) != 2) {
    json.reject("an array of two entries is needed here");
  }
  map_json(json.item(0), pair.first);
  map_json(json.item(1), pair.second);
}

/// An object, whose keys keep their order.
template <typename Value>
void map_json(const JsonSlot& json, std::vector<Named<Value>>& members) {
  for (std::string& key : json.as_object()) {
    members.push_back({std::move(key), {}});
  }
  for (Named<Value>& member : members) {
    json.field(member.name, member.value);
  }
}

template <typename Enum>
void JsonSlot::word(Enum& value, std::initializer_list<Enum> choices,
                    std::type_identity_t<std::string_view (*)(Enum)> word_of) const {
  std::string text(word_of(value));
  map_json(*this, text);
  const auto found = std::ranges::find(choices, text, word_of);
  if (found == choices.end()) {
    reject("it is none of the words that belong here");
  }
  value = *found;
}

/// A result from its JSON.
template <typename Result>
Result read_saved(const Json& saved) {
  Result result;
  map_json(JsonSlot::for_reading(saved), result);
  return result;
}

}  // namespace certmdp
