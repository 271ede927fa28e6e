#pragma once

#include "certmdp/formats/json/json_slot.hpp"
#include "certmdp/render/plot.hpp"

namespace certmdp {

/// Reading refuses a plot that cannot be drawn.
void map_json(const JsonSlot& json, Plot& plot);

}  // namespace certmdp
