#pragma once

#include <string>
#include <vector>

#include "certmdp/commands/reproduce/part.hpp"
#include "certmdp/commands/reproduce/reproduce_result.hpp"

namespace certmdp {

/// The parts that the library can run by itself, in the paper's order.
std::vector<Part> library_parts();

/// The parts that `--only` names, in their own order; all of them if it names none.
std::vector<Part> chosen_parts(std::vector<Part> parts, const std::vector<std::string>& wanted);

ReproduceResult run_parts(const std::vector<Part>& parts, const ReproduceSettings& settings);

}  // namespace certmdp
