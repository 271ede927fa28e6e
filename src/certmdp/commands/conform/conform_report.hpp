#pragma once

#include "certmdp/commands/conform/conform_result.hpp"
#include "certmdp/render/document.hpp"

namespace certmdp {

/// With junit.xml and each failing case as attachments.
Document conform_report(const ConformResult& result);

}  // namespace certmdp
