#pragma once

#include "certmdp/commands/reproduce/part.hpp"

namespace certmdp {

/// The parts that the library can run by itself, in the paper's order.
std::vector<Part> library_parts();

/// An entry of a result's "parts".
Json part_to_json(const Part& part, const PartResult& result);

}  // namespace certmdp
