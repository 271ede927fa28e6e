#include "certmdp/io/json.hpp"

#include <algorithm>

namespace certmdp {
namespace {

bool is_flat(const Json& json) {
  constexpr std::size_t kFewKeys = 4;
  return (json.is_array() || json.size() <= kFewKeys) &&
         std::all_of(json.begin(), json.end(), [](const Json& item) { return item.is_primitive(); });
}

void append(const Json& json, std::size_t depth, std::string& text) {
  if (json.is_primitive() || json.empty()) {
    text += to_line(json);
    return;
  }
  const bool flat = is_flat(json);
  const std::string line_start = "\n" + std::string(depth + 1, ' ');
  text += json.is_array() ? '[' : '{';
  for (auto item = json.begin(); item != json.end(); ++item) {
    if (item != json.begin()) {
      text += flat ? ", " : ",";
    }
    text += flat ? "" : line_start;
    if (json.is_object()) {
      text += to_line(item.key()) + ": ";
    }
    append(*item, depth + 1, text);
  }
  text += flat ? "" : line_start.substr(0, depth + 1);
  text += json.is_array() ? ']' : '}';
}

}  // namespace

std::string to_line(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

std::string to_text(const Json& json) {
  std::string text;
  append(json, 0, text);
  return text + '\n';
}

}  // namespace certmdp
