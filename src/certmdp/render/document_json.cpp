#include "certmdp/render/document_json.hpp"

namespace certmdp {

void map_json(const JsonSlot& json, Document& document) {
  if (json.is_read()) {
    document.append(json.source());
  } else {
    json.target() = document.blocks();
  }
}

}  // namespace certmdp
