#pragma once

#include <string_view>

#include "certmdp/core/model/layout.hpp"
#include "certmdp/formats/json/json_input.hpp"

namespace certmdp {

/// A policy's table, for `read_labelled_policy`. docs/formats.md has the layouts.
JsonNode policy_csv_tree(std::string_view text, const Layout& layout);

}  // namespace certmdp
