#pragma once

#include <string>

#include "certmdp/formats/json/json.hpp"

namespace certmdp {

/// The text of a block, or of a table's cell in either of its forms.
inline std::string text_of(const Json& item) { return item.is_object() ? item.at("text") : item; }

/// An optional key of a block or a cell.
inline std::string attribute_of(const Json& item, const char* key) {
  return item.is_object() ? item.value(key, "") : "";
}

}  // namespace certmdp
