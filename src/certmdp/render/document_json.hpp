#pragma once

#include "certmdp/formats/json/json_slot.hpp"
#include "certmdp/render/document.hpp"

namespace certmdp {

/// A part of a report that a result carries, as an array of its blocks. The title and the attachments are not saved.
void map_json(const JsonSlot& json, Document& document);

}  // namespace certmdp
