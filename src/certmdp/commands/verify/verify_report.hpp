#pragma once

#include <string>

#include "certmdp/commands/verify/verify_result.hpp"
#include "certmdp/render/document.hpp"

namespace certmdp {

/// With junit.xml and each witness as attachments.
Document verify_report(const VerifyResult& result);

/// One line for each claim, and the overall verdict.
std::string verify_lines(const VerifyResult& result);

}  // namespace certmdp
