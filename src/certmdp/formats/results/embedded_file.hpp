#pragma once

#include <string>

#include "certmdp/formats/json/json_slot.hpp"

namespace certmdp {

/// A whole JSON file that a result carries, such as a witness's case. A report only copies it out again.
struct EmbeddedFile {
  std::string text;
};

void map_json(const JsonSlot& json, EmbeddedFile& file);

}  // namespace certmdp
