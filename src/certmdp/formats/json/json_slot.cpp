#include "certmdp/formats/json/json_slot.hpp"

#include <cmath>

#include "certmdp/formats/json/json.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/interruption.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

/// Left to itself, a growing object copies every value that it holds.
Json& appended_member(Json& object, std::string_view key) {
  if (object.is_null()) {
    object = Json::object();
  }
  auto& members = object.get_ref<Json::object_t&>();
  if (members.size() == members.capacity()) {
    Json::object_t larger;
    larger.reserve(std::max<std::size_t>(2, 2 * members.size()));
    for (auto& [name, value] : members) {
      larger.emplace_back(name, std::move(value));
    }
    members.swap(larger);
  }
  return members.emplace_back(std::string(key), Json()).second;
}

template <typename Value>
void map_primitive(const JsonSlot& json, Value& value, bool (Json::*fits)() const noexcept, std::string_view rule) {
  if (!json.is_read()) {
    json.target() = value;
  } else if ((json.source().*fits)()) {
    value = json.source().get<Value>();
  } else {
    json.reject(rule);
  }
}

}  // namespace

JsonSlot JsonSlot::for_writing(Json& target) {
  JsonSlot slot;
  slot.source_ = slot.target_ = &target;
  return slot;
}

JsonSlot JsonSlot::for_reading(const Json& source) {
  JsonSlot slot;
  slot.source_ = &source;
  return slot;
}

JsonSlot JsonSlot::member(std::string_view key) const {
  if (is_read() && !has(key)) {
    refuse("the result is damaged: {}.{} is missing", path(), excerpt(key));
  }
  JsonSlot child = is_read() ? for_reading(source_->at(std::string(key))) : for_writing(appended_member(*target_, key));
  child.parent_ = this;
  return child;
}

JsonSlot JsonSlot::item(std::size_t index) const {
  allow_interruption();
  JsonSlot child = is_read() ? for_reading(source_->at(index)) : for_writing(target_->at(index));
  child.parent_ = this;
  return child;
}

std::size_t JsonSlot::as_array(std::size_t size) const {
  if (!is_read()) {
    *target_ = Json::array_t(size);
  } else if (!is_array()) {
    reject("an array is needed here");
  }
  return source_->size();
}

std::vector<std::string> JsonSlot::as_object() const {
  if (!is_read()) {
    *target_ = Json::object();
  } else if (!source_->is_object()) {
    reject("an object is needed here");
  }
  std::vector<std::string> keys;
  for (const auto& member : source_->items()) {
    keys.push_back(member.key());
  }
  return keys;
}

bool JsonSlot::has(std::string_view key) const {
  if (!source_->is_object()) {
    reject("an object is needed here");
  }
  return source_->contains(std::string(key));
}

bool JsonSlot::is_null() const { return source_->is_null(); }
bool JsonSlot::is_array() const { return source_->is_array(); }

void JsonSlot::reject(std::string_view rule) const {
  refuse("the result is damaged: {} is {}: {}", path(), excerpt(to_line(*source_)), rule);
}

std::string JsonSlot::path() const {
  if (parent_ == nullptr) {
    return "$";
  }
  for (const auto& sibling : parent_->source_->items()) {
    if (&sibling.value() == source_) {
      return parent_->path() + (parent_->is_array() ? "[" + sibling.key() + "]" : "." + excerpt(sibling.key()));
    }
  }
  return parent_->path();
}

void map_json(const JsonSlot& json, std::string& value) {
  map_primitive(json, value, &Json::is_string, "a string is needed here");
}

void map_json(const JsonSlot& json, bool& value) {
  map_primitive(json, value, &Json::is_boolean, "true or false is needed here");
}

void map_json(const JsonSlot& json, long& value) {
  map_primitive(json, value, &Json::is_number_integer, "a whole number is needed here");
}

void map_json(const JsonSlot& json, std::size_t& value) {
  map_primitive(json, value, &Json::is_number_unsigned, "a count is needed here");
}

void map_json(const JsonSlot& json, double& value) {
  if (json.is_read() && json.is_null()) {
    value = NAN;
  } else if (json.is_read() || std::isfinite(value)) {
    map_primitive(json, value, &Json::is_number, "a number is needed here");
  }
}

}  // namespace certmdp
