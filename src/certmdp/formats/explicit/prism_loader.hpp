#pragma once

#include "certmdp/core/model/case_parts.hpp"
#include "certmdp/formats/load/load.hpp"

namespace certmdp {

/// Reads a .tra or a combined export, with the .lab file beside `path` and the rewards that `options` name.
/// Each further file joins `sources`.
CaseParts load_prism(const std::string& path, std::string_view text, const LoadOptions& options,
                     std::vector<Source>& sources);

}  // namespace certmdp
