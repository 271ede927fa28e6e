#pragma once

#include "certmdp/render/document.hpp"

namespace certmdp {

/// The key to the symbols in the claims' formulas.
void add_notation(Document& document);

}  // namespace certmdp
