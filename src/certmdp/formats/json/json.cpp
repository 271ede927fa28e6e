#include "certmdp/formats/json/json.hpp"

#include <algorithm>

namespace certmdp {
namespace {

bool is_flat(const Json& json) {
  constexpr std::size_t kFewKeys = 4;
  return (json.is_array() || json.size() <= kFewKeys) &&
         std::all_of(json.begin(), json.end(), [](const Json& item) { return item.is_primitive(); });
}

/// Most strings are numbers or plain names, and setting up the library's serializer for each would take most of the
/// time.
void append_string(const std::string& string, std::string& text) {
  if (std::ranges::all_of(
          string, [](char letter) { return letter >= ' ' && letter <= '~' && letter != '"' && letter != '\\'; })) {
    text.append(1, '"').append(string).append(1, '"');
  } else {
    text += to_line(string);
  }
}

void append(const Json& json, std::size_t depth, std::string& text) {
  if (json.is_string()) {
    append_string(json.get_ref<const std::string&>(), text);
    return;
  }
  if (json.is_primitive() || json.empty()) {
    text += to_line(json);
    return;
  }
  if (json.is_array() && std::all_of(json.begin(), json.end(), [](const Json& item) { return item.is_number(); })) {
    for (const char letter : to_line(json)) {  // One serializer for all of them.
      text += letter == ',' ? std::string_view(", ") : std::string_view(&letter, 1);
    }
    return;
  }
  const bool flat = is_flat(json);
  text += json.is_array() ? '[' : '{';
  for (auto item = json.begin(); item != json.end(); ++item) {
    if (item != json.begin()) {
      text += flat ? ", " : ",";
    }
    if (!flat) {
      text.append(1, '\n').append(depth + 1, ' ');
    }
    if (json.is_object()) {
      append_string(item.key(), text);
      text += ": ";
    }
    append(*item, depth + 1, text);
  }
  if (!flat) {
    text.append(1, '\n').append(depth, ' ');
  }
  text += json.is_array() ? ']' : '}';
}

}  // namespace

std::string to_line(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

std::string to_text(const Json& json) {
  std::string text;
  append(json, 0, text);
  text += '\n';
  return text;
}

}  // namespace certmdp
