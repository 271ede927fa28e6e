#pragma once

#include "certmdp/commands/certify/certify_result.hpp"
#include "certmdp/render/document.hpp"

namespace certmdp {

/// For the terminal.
std::string certify_summary(const CertifyResult& result);
Document certify_report(const CertifyResult& result);

}  // namespace certmdp
