#pragma once

#include <string>

#include "certmdp/commands/verify/verify_result.hpp"
#include "certmdp/render/document.hpp"

namespace certmdp {

/// With junit.xml and each witness as attachments.
Document verify_report(const VerifyResult& result);

/// For the terminal. After a whole run, the paper's statements and a line for each other section, unless asked.
std::string verify_lines(const VerifyResult& result, bool lists_every_check);

}  // namespace certmdp
