#pragma once

#include "certmdp/render/document.hpp"

namespace certmdp {

/// With junit.xml and each failing case as attachments.
Document conform_report(const Json& result);

}  // namespace certmdp
