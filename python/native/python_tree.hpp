#pragma once

#include <pybind11/pybind11.h>

#include "certmdp/formats/json/json_input.hpp"

namespace certmdp {

/// The tree of dicts, lists, strings, numbers, None and buffers of doubles. `simplify` makes one of those of all else.
JsonNode python_tree(pybind11::handle value, const pybind11::function& simplify);

}  // namespace certmdp
