#include "certmdp/formats/results/embedded_file.hpp"

#include "certmdp/formats/json/json.hpp"

namespace certmdp {

void map_json(const JsonSlot& json, EmbeddedFile& file) {
  if (!json.is_read()) {
    json.target() = Json::parse(file.text);
  } else if (json.source().is_object()) {
    file.text = to_text(json.source());
  } else {
    json.reject("an object is needed here");
  }
}

}  // namespace certmdp
