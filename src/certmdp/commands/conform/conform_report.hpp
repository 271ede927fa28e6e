#pragma once

#include "certmdp/commands/conform/conform_result.hpp"
#include "certmdp/render/document.hpp"

namespace certmdp {

/// With junit.xml and each failing case as attachments.
Document conform_report(const ConformResult& result);

/// The report's summary, with all that was not covered.
std::string verbose_conform_summary(const ConformResult& result);

}  // namespace certmdp
