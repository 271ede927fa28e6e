#pragma once

#include "certmdp/certmdp.hpp"
#include "certmdp/formats/json/json_input.hpp"

namespace certmdp {

/// The case file that says the same. Refuses a table of the wrong size.
JsonNode arrays_tree(const Arrays& arrays);

}  // namespace certmdp
