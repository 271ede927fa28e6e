#pragma once

#include "certmdp/render/document.hpp"

namespace certmdp {

/// With junit.xml and each witness as attachments.
Document verify_report(const Json& result);

/// One line for each claim, and the overall verdict.
std::string verify_lines(const Json& result);

}  // namespace certmdp
